package org.landfall.app.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.landfall.avro.internal.StoredReading;
import org.landfall.avro.internal.StoredRoute;
import org.landfall.avro.internal.StoredSurveillance;
import org.landfall.model.evidence.Flow;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** Evidence in its stored form, and back again without loss. */
public final class EvidenceRecords {
    private EvidenceRecords() {}

    public static StoredSurveillance stored(Surveillance place) {
        return new StoredSurveillance(
                place.reportedPopulation(),
                stored(place.admissions()),
                place.completion().days().first(),
                DoubleStream.of(place.completion().toArray()).boxed().toList(),
                stored(place.shares()));
    }

    public static StoredRoute stored(Route route) {
        var travellers = route.travellers().toArray();
        var bytes = ByteBuffer.allocate(Double.BYTES * travellers.length);
        bytes.asDoubleBuffer().put(travellers);
        var flows = new StringBuilder();
        route.flows().forEach(flow -> flows.append(flow.name().charAt(0)));
        return new StoredRoute(route.use().name(), route.travellers().days().first(), bytes, flows.toString());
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

    public static Surveillance read(String location, StoredSurveillance place) {
        var completion = DailySeries.from(
                place.getCompletionFirstDay(),
                place.getCompletion().stream().mapToDouble(factor -> factor).toArray());
        return new Surveillance(
                location, place.getPopulation(), read(place.getAdmissions()), completion, read(place.getShares()));
    }

    public static Route read(String origin, String destination, StoredRoute route) {
        var stored = route.getTravellers().asDoubleBuffer();
        var travellers = new double[stored.remaining()];
        stored.get(travellers);
        var initials = route.getFlows();
        var flows = new Flow[initials.length()];
        Arrays.setAll(flows, day -> flow(initials.charAt(day)));
        return new Route(
                origin,
                destination,
                Route.Use.valueOf(route.getUse()),
                DailySeries.from(route.getFirstDay(), travellers),
                List.of(flows));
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

    private static Flow flow(int initial) {
        return switch (initial) {
            case 'U' -> Flow.UNKNOWN;
            case 'R' -> Flow.REPORTED;
            case 'M' -> Flow.MIDPOINT;
            case 'F' -> Flow.FROM_SEATS;
            case 'I' -> Flow.INTERPOLATED;
            case 'C' -> Flow.CARRIED_FORWARD;
            default -> throw new IllegalStateException("No flow starts with " + (char) initial);
        };
    }
}
