package org.landfall.connectors.study;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Tally;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.estimate.Estimator;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Today;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Subject;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.restriction.Appraisal;
import org.landfall.model.restriction.Inquiry;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.record.FactIdentity;
import org.landfall.schemas.topic.Topic;

/** Facts, and the watches to run over them. */
public record Study(FactTable facts, List<Watch> watches) {
    /** Every watch's result. With a date, it is for that day, and from only what was known by the end of it. */
    public List<Estimate> estimates(@Nullable LocalDate asOf) {
        return asOf == null
                ? each(facts.locations(), null, Estimate::of)
                : each(knownBy(asOf), Today.asked(asOf), Estimate::of);
    }

    /** What a server would give on a day, from all the facts. */
    public List<Estimate> estimatesOn(LocalDate today) {
        return each(facts.locations(), Today.byCalendar(today), Estimate::of);
    }

    /** What a travel measure would buy, for every watch. */
    public List<Appraisal> appraisals(Inquiry inquiry, Today today) {
        return each(knownOn(today), today, (watch, evidence) -> Estimator.appraise(watch, evidence, inquiry));
    }

    /** All variants at once. */
    public Circulation circulation(Today today) {
        var known = knownOn(today).parallel();
        return Circulation.of(
                known.flatMap(location -> Tally.of(location).stream()).toList(), facts.nomenclature(), today);
    }

    private Stream<LocationFacts> knownOn(Today today) {
        return today.isAsked() ? knownBy(Days.date(today.day())) : facts.locations();
    }

    private Stream<LocationFacts> knownBy(LocalDate date) {
        return facts.locations().map(known -> known.asOf(date));
    }

    private <T> List<T> each(
            Stream<LocationFacts> known, @Nullable Today today, BiFunction<Watch, Evidence, T> result) {
        var evidence = Evidence.of(watches, known.parallel());
        return IntStream.range(0, watches.size())
                .parallel()
                .mapToObj(i -> result.apply(watches.get(i), evidence.get(i).on(today)))
                .toList();
    }

    /** Sends all that differs from what was published before, telling of the facts as they are dealt with. */
    public void publish(Study before, Publisher publisher, LongConsumer progress) {
        var subjects = facts.subjects();
        subjects.addAll(before.facts.subjects());
        for (var subject : subjects) {
            var now = factsOf(subject);
            sendChanges(before.factsOf(subject), now, FactIdentity::of, publisher::put, publisher::erase);
            progress.accept(now.size());
        }
        for (var scheme : Scheme.values()) {
            if (!facts.nomenclature()
                    .of(scheme)
                    .equals(before.facts.nomenclature().of(scheme))) {
                publisher.send(
                        Topic.NOMENCLATURE,
                        CirculationRecords.key(scheme),
                        CirculationRecords.value(facts.nomenclature().of(scheme)));
            }
        }
        sendChanges(before.watches, watches, Watch::id, publisher::put, gone -> publisher.deleteWatch(gone.id()));
        publisher.commit();
    }

    public static Study empty() {
        return new Study(new FactTable(), List.of());
    }

    private List<Fact> factsOf(Subject subject) {
        return facts.reports(subject).stream()
                .map(report -> new Fact(subject, report))
                .toList();
    }

    private static <T, K> void sendChanges(
            List<T> before, List<T> now, Function<T, K> key, Consumer<T> put, Consumer<T> erase) {
        var left = new LinkedHashMap<K, T>();
        before.forEach(item -> left.put(key.apply(item), item));

        for (var item : now) {
            if (left.isEmpty() || !item.equals(left.remove(key.apply(item)))) {
                put.accept(item);
            }
        }
        left.values().forEach(erase);
    }
}
