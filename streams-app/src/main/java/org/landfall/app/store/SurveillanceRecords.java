package org.landfall.app.store;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.landfall.avro.internal.StoredDoubt;
import org.landfall.avro.internal.StoredReading;
import org.landfall.avro.internal.StoredSurveillance;
import org.landfall.avro.internal.StoredTally;
import org.landfall.model.circulation.Tally;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.screen.Doubt;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** A location's surveillance in its stored form, and back again without loss. */
public final class SurveillanceRecords {
    private SurveillanceRecords() {}

    public static StoredSurveillance stored(Surveillance place) {
        return new StoredSurveillance(
                place.reportedPopulation(),
                stored(place.admissions()),
                place.completion().days().first(),
                DoubleStream.of(place.completion().toArray()).boxed().toList(),
                stored(place.shares()),
                stored(place.cases()),
                stored(place.prevalence()),
                storedDoubts(place.doubts()));
    }

    public static List<StoredDoubt> storedDoubts(List<Doubt> doubts) {
        return doubts.stream()
                .map(doubt -> new StoredDoubt(doubt.kind().name(), doubt.where(), doubt.day()))
                .toList();
    }

    public static StoredTally stored(Tally tally) {
        return new StoredTally(
                tally.scheme().map(Scheme::name).orElse(""),
                tally.days().first(),
                tally.days().last(),
                List.copyOf(tally.counts().keySet()),
                List.copyOf(tally.counts().values()),
                tally.total());
    }

    static Tally read(String location, StoredTally tally) {
        var counts = new TreeMap<String, Double>();
        // Every place and week names the same few thousand lineages.
        IntStream.range(0, tally.getVariants().size())
                .forEach(i -> counts.put(
                        tally.getVariants().get(i).intern(), tally.getCounts().get(i)));
        return new Tally(
                location,
                Optional.of(tally.getScheme()).filter(name -> !name.isEmpty()).map(Scheme::valueOf),
                new Days(tally.getFirstDay(), tally.getLastDay()),
                counts,
                tally.getTotal());
    }

    static List<Doubt> readDoubts(List<StoredDoubt> doubts) {
        return doubts.stream()
                .map(doubt -> new Doubt(Doubt.Kind.valueOf(doubt.getKind()), doubt.getWhere(), doubt.getDay()))
                .toList();
    }

    private static List<StoredReading> stored(List<Reading> readings) {
        return readings.stream()
                .map(reading -> new StoredReading(
                        reading.days().first(),
                        reading.days().last(),
                        reading.period().first(),
                        reading.period().last(),
                        reading.value(),
                        reading.sampleSize()))
                .toList();
    }

    static Surveillance read(String location, StoredSurveillance place) {
        var completion = DailySeries.from(
                place.getCompletionFirstDay(),
                place.getCompletion().stream().mapToDouble(factor -> factor).toArray());
        return new Surveillance(
                location,
                place.getPopulation(),
                read(place.getAdmissions()),
                completion,
                read(place.getShares()),
                read(place.getCases()),
                read(place.getPrevalence()),
                readDoubts(place.getDoubts()));
    }

    private static List<Reading> read(List<StoredReading> readings) {
        return readings.stream()
                .map(reading -> new Reading(
                        new Days(reading.getFirstDay(), reading.getLastDay()),
                        new Days(reading.getPeriodFirst(), reading.getPeriodLast()),
                        reading.getValue(),
                        reading.getSampleSize()))
                .toList();
    }
}
