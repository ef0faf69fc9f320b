package org.landfall.model.fact;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.Stream;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * The standing reports of a series that has a count for every day, in eight bytes a day. A world's travel is millions of
 * such reports, and they need no settling, so the steps that know this class skip it. To all others it is a list. Immutable.
 */
public final class DailyCounts extends AbstractList<Report> implements RandomAccess {
    private final DailySeries counts;

    private DailyCounts(DailySeries counts) {
        this.counts = counts;
    }

    /** Standing reports, packed if they can be. Their times of reporting are then lost. */
    public static List<Report> packed(List<Report> standing) {
        if (standing.isEmpty() || standing instanceof DailyCounts) {
            return standing;
        }
        int first = standing.get(0).period().first();
        var counts = new double[standing.size()];
        for (int i = 0; i < counts.length; i++) {
            var report = standing.get(i);
            if (report.period().first() != first + i
                    || report.period().length() != 1
                    || report.value().form() != Value.Form.COUNT
                    || report.value().total() != null) {
                return standing;
            }
            counts[i] = report.value().amount();
        }
        return new DailyCounts(DailySeries.from(first, counts));
    }

    /** Standing reports, with those that end on some days replaced by others, and packed if they can be. */
    public static List<Report> replacing(List<Report> standing, Days ends, List<Report> others) {
        if (standing instanceof DailyCounts old
                && packed(others) instanceof DailyCounts fresh
                && old.isJoinedBy(fresh.counts.days(), ends)) {
            return new DailyCounts(old.counts.overwrittenBy(fresh.counts));
        }
        return packed(Stream.concat(
                        standing.stream()
                                .filter(report -> !ends.contains(report.period().last())),
                        others.stream())
                .sorted(Comparator.comparing(Report::period))
                .toList());
    }

    /** Known on every one of its days. */
    public DailySeries counts() {
        return counts;
    }

    /** Those from a day on. */
    List<Report> from(int day) {
        var days = counts.days();
        return day <= days.first()
                ? this
                : day > days.last() ? List.of() : new DailyCounts(counts.during(new Days(day, days.last())));
    }

    @Override
    public Report get(int index) {
        int day = counts.days().first() + Objects.checkIndex(index, size());
        return new Report(new Days(day, day), null, Value.count(counts.on(day)));
    }

    @Override
    public int size() {
        return counts.days().length();
    }

    /** Whether fresh days cover all of its own that are replaced, and leave no gap. */
    private boolean isJoinedBy(Days fresh, Days replaced) {
        var days = counts.days();
        var lost = days.intersect(replaced);
        return fresh.first() <= days.last() + 1
                && fresh.last() >= days.first() - 1
                && (lost.isEmpty() || (fresh.contains(lost.first()) && fresh.contains(lost.last())));
    }
}
