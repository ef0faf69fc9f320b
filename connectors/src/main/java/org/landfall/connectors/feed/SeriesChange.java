package org.landfall.connectors.feed;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * How one series differs from what was sent of it before.
 *
 * @param changed new, or with another value
 * @param dropped sent before, and no longer in the source
 */
record SeriesChange(List<Report> changed, List<Report> dropped) {
    static SeriesChange between(List<Report> before, List<Report> now) {
        var known = Set.copyOf(before);
        var periods = now.stream().map(Report::period).collect(Collectors.toSet());
        var dropped = new TreeMap<Days, Report>();
        before.stream()
                .filter(report -> !periods.contains(report.period()))
                .forEach(report -> dropped.put(report.period(), report));
        return new SeriesChange(
                now.stream().filter(report -> !known.contains(report)).toList(), List.copyOf(dropped.values()));
    }

    /** A report that has its own date keeps it. */
    List<Report> stamped(Instant stamp, boolean retracting) {
        return Stream.concat(
                        changed.stream()
                                .map(report -> new Report(
                                        report.period(),
                                        requireNonNullElse(report.reportedAt(), stamp),
                                        report.value())),
                        dropped.stream()
                                .filter(report -> retracting)
                                .map(report -> new Report(report.period(), stamp, Value.RETRACTED)))
                .toList();
    }
}
