package org.landfall.app.store;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.landfall.model.evidence.Route;
import org.landfall.model.series.Days;

/**
 * How much there is of some evidence, which is known even when the evidence itself is no longer in memory.
 *
 * @param places that have reports, or that routes lead from or to
 * @param counts of sequences, by variant and week
 * @param days from the first report to the last; empty if there are none
 */
public record EvidenceSize(List<String> places, int origins, int routes, long routeDays, long counts, Days days) {
    static EvidenceSize of(String location, LocationEvidence part) {
        var days = part.places().stream()
                .flatMap(place -> Stream.of(place.admissions(), place.shares()))
                .filter(readings -> !readings.isEmpty())
                .map(readings -> new Days(
                        readings.get(0).days().first(),
                        readings.get(readings.size() - 1).days().last()));
        return new EvidenceSize(
                Stream.concat(Stream.of(location), part.routes().stream().map(Route::destination))
                        .toList(),
                part.routes().isEmpty() ? 0 : 1,
                part.routes().size(),
                part.routes().stream()
                        .mapToLong(route -> route.flows().length())
                        .sum(),
                part.tallies().stream()
                        .mapToLong(tally -> tally.counts().size())
                        .sum(),
                covering(days));
    }

    static EvidenceSize sum(Collection<EvidenceSize> parts) {
        return new EvidenceSize(
                parts.stream().flatMap(part -> part.places.stream()).distinct().toList(),
                parts.stream().mapToInt(EvidenceSize::origins).sum(),
                parts.stream().mapToInt(EvidenceSize::routes).sum(),
                parts.stream().mapToLong(EvidenceSize::routeDays).sum(),
                parts.stream().mapToLong(EvidenceSize::counts).sum(),
                covering(parts.stream().map(EvidenceSize::days)));
    }

    private static Days covering(Stream<Days> runs) {
        return runs.filter(run -> !run.isEmpty())
                .reduce((one, other) ->
                        new Days(Math.min(one.first(), other.first()), Math.max(one.last(), other.last())))
                .orElse(new Days(0, -1));
    }
}
