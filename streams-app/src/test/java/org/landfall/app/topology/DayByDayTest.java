package org.landfall.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.landfall.app.Facts;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.MissingFlows;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;

/** Daily tables take the steps that keep settled days, which untidy ones never reach. */
class DayByDayTest {
    private static final LocalDate START = LocalDate.of(2021, 3, 1);
    private static final List<String> PLACES = List.of("GB", "FR", "ES");
    private static final List<Watch> WATCHES = Stream.of(
                    Watch.of("old", "V", List.of(), START, Preset.ALPHA_2020),
                    Watch.of("late", "V", List.of("GB"), START.plusDays(200), Preset.OMICRON_2021)
                            .with(Parameter.MISSING_FLOWS, MissingFlows.SEATS_OCCUPANCY),
                    Watch.of("short", "V"))
            .map(watch -> watch.with(Parameter.MODELLED_TRAVEL, false))
            .toList();

    @Property(seed = "16", tries = 4, shrinking = ShrinkingMode.OFF)
    void everyNewDayRevisionAndRetractionGivesTheBatchResult(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        var facts = new ArrayList<Fact>();
        try (var topology = new DrivenTopology()) {
            WATCHES.forEach(topology::send);
            int days = 205 + random.nextInt(32);
            var next = IntStream.range(0, days)
                    .boxed()
                    .flatMap(day -> day(day, random))
                    .toList();
            for (int step = 1; step <= 12; step++) {
                next.forEach(topology::send);
                facts.addAll(next);
                topology.settle();
                WATCHES.forEach(
                        watch -> assertThat(topology.estimate(watch.id())).isEqualTo(Facts.estimate(watch, facts)));

                var old = facts.get(
                        random.nextBoolean() ? random.nextInt(facts.size()) : facts.size() - 1 - random.nextInt(5));
                var reportedAt = START.plusYears(1)
                        .plusDays(step)
                        .atStartOfDay(ZoneOffset.UTC)
                        .toInstant();
                next = switch (random.nextInt(5)) {
                    case 0 ->
                        List.of(new Fact(
                                old.subject(), new Report(old.report().period(), reportedAt, Value.RETRACTED)));
                    case 1 ->
                        List.of(new Fact(
                                old.subject(),
                                new Report(
                                        old.report().period(),
                                        reportedAt,
                                        Value.count(7, old.report().value().total()))));
                    case 2 ->
                        day(days++, random)
                                .filter(fact -> random.nextInt(5) > 0)
                                .toList();
                    default -> day(days++, random).toList();
                };
            }
        }
    }

    private static Stream<Fact> day(int day, Random random) {
        var period = Days.of(START.plusDays(day), START.plusDays(day));
        var facts = new ArrayList<Fact>();
        for (var place : PLACES) {
            facts.add(new Fact(
                    new Subject(Kind.ADMISSIONS, place),
                    new Report(period, null, Value.count(90 + random.nextInt(20)))));
            facts.add(new Fact(
                    new Subject(Kind.SEQUENCES, place, "V"),
                    new Report(period, null, Value.count(Math.floor(day / 5.0), 100.0))));
            for (var kind : List.of(Kind.SEATS, Kind.MOBILITY)) {
                PLACES.stream()
                        .filter(to -> !to.equals(place))
                        .forEach(to -> facts.add(new Fact(
                                new Subject(kind, place, to),
                                new Report(period, null, Value.count(50 + random.nextInt(50))))));
            }
        }
        return facts.stream();
    }
}
