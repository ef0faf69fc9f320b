package org.landfall.model.fact;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Decides which version of each fact stands. The order in which they came plays no part. */
public final class Revisions {
    private Revisions() {}

    /** The latest version for each period, in order of period, leaving out those retracted. */
    public static List<Report> standing(Kind kind, Collection<Report> reports) {
        if (reports instanceof DailyCounts settled) {
            return settled;
        }
        var sorted = new ArrayList<>(reports);
        sorted.sort(order(kind));
        var standing = new ArrayList<Report>(sorted.size());
        for (int i = 0; i < sorted.size(); i++) {
            var report = sorted.get(i);
            boolean latest =
                    i + 1 == sorted.size() || !sorted.get(i + 1).period().equals(report.period());
            if (latest && !report.value().isRetracted()) {
                standing.add(report);
            }
        }
        return standing;
    }

    /** By period, and within a period from the first version to the one that wins. */
    public static Comparator<Report> order(Kind kind) {
        var versions = Comparator.<Report, Instant>comparing(report -> report.knownFrom(kind))
                .thenComparing(report -> report.reportedAt() != null)
                .thenComparing(Report::value);
        return (one, other) -> {
            int periods = one.period().compareTo(other.period());
            return periods != 0 ? periods : versions.compare(one, other);
        };
    }
}
