package org.landfall.connectors.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.landfall.connectors.table.Findings;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Limits;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.screen.LoneRows;
import org.landfall.model.series.Days;

/** Turns running totals into the new counts between them. Not thread-safe. */
final class RunningTotals {
    private final SortedMap<Subject, List<Report>> totals = new TreeMap<>();
    private String source = "";

    void add(Fact fact, String from) {
        var value = fact.report().value();
        if (!value.isRetracted() && (value.form() != Value.Form.COUNT || value.total() != null)) {
            throw new BadInputException(
                    "only plain counts can be cumulative; leave out the column of totals or proportions");
        }
        source = from;
        totals.computeIfAbsent(fact.subject(), subject -> new ArrayList<>()).add(fact.report());
    }

    /**
     * A running total that falls was wrong at one point or another. The fewest points are passed over that leave it
     * rising, and each rise is spread over the days since the point before. So the sum is kept, and no day is negative.
     */
    void drainTo(BiConsumer<Fact, String> action, Findings findings) {
        totals.forEach((subject, versions) -> {
            var standing = Revisions.standing(subject.kind(), versions);
            var periods = standing.stream().map(Report::period).toList();
            var kept = longestRise(standing.subList(0, standing.size() - LoneRows.atEndOf(periods)));
            standing.stream()
                    .filter(total -> !kept.contains(total))
                    .forEach(total -> findings.mention(
                            source + ": passed over running totals that are out of line with the rest",
                            total.period().end().toString()));
            for (int i = 1; i < kept.size(); i++) {
                var before = kept.get(i - 1);
                var now = kept.get(i);
                var period = new Days(before.period().last() + 1, now.period().last());
                if (!period.isEmpty() && period.length() <= Limits.LONGEST_PERIOD) {
                    action.accept(
                            new Fact(
                                    subject,
                                    new Report(
                                            period,
                                            null,
                                            Value.count(now.value().amount()
                                                    - before.value().amount()))),
                            source);
                } else {
                    findings.mention(
                            source + ": passed over running totals whose periods overlap, or lie years apart",
                            now.period().toString());
                }
            }
        });
        totals.clear();
    }

    /** Where there is a choice it keeps the later points, as a fall is usually a correction. */
    private static List<Report> longestRise(List<Report> totals) {
        var lengths = new int[totals.size()];
        var previous = new int[totals.size()];
        int best = 0;
        for (int i = 0; i < lengths.length; i++) {
            previous[i] = -1;
            for (int j = 0; j < i; j++) {
                if (lengths[j] + 1 >= lengths[i]
                        && totals.get(j).value().amount()
                                <= totals.get(i).value().amount()) {
                    lengths[i] = lengths[j] + 1;
                    previous[i] = j;
                }
            }
            best = lengths[i] >= lengths[best] ? i : best;
        }
        var kept = new ArrayDeque<Report>();
        for (int i = totals.isEmpty() ? -1 : best; i >= 0; i = previous[i]) {
            kept.addFirst(totals.get(i));
        }
        return List.copyOf(kept);
    }
}
