package org.landfall.model.screen;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.landfall.model.fact.DailyCounts;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Subject;
import org.landfall.model.series.Days;

/**
 * One series of counts as the model takes it, by the rules under "What a series is checked for" in {@code docs/data.md}.
 * Immutable once it is built.
 */
public final class Screened {
    private static final int MOST_CLOSED_DAYS = 31;

    /** Zeros can be closed days only if the figure after them comes to this many for each day. */
    private static final double LEAST_PER_CLOSED_DAY = 5;

    private static final double SPARSE = 0.6;
    private static final int MOST_SPIKES_NAMED = 3;

    private final Subject subject;
    private final List<Doubt> doubts = new ArrayList<>();
    private List<Report> reports;

    private Screened(Subject subject, List<Report> reports) {
        this.subject = subject;
        this.reports = Revisions.standing(subject.kind(), reports);
    }

    /** With revisions settled, and nothing else. */
    public static Screened asReported(Subject subject, List<Report> versions) {
        return new Screened(subject, versions);
    }

    /**
     * With revisions settled, and every check made.
     *
     * @param isCompleted whether the last figures are raised for under-reporting, so that low ones need not be left out
     */
    public static Screened of(Subject subject, List<Report> versions, boolean isCompleted) {
        var series = new Screened(subject, versions);
        var kind = subject.kind();
        if (!(versions instanceof DailyCounts)) {
            if (kind != Kind.PREVALENCE) {
                series.findPeriods();
            }
            series.leaveOutLast(LoneRows.atEndOf(series.periods()), Doubt.Kind.FAR_AHEAD);
        }
        if (kind != Kind.PREVALENCE && Shapes.neverFalls(series.reports)) {
            series.doubt(Doubt.Kind.NEVER_FALLS, "", series.reports.get(0));
        }
        if (kind == Kind.ADMISSIONS || kind == Kind.CASES) {
            series.leaveOutLast(SeriesEnd.placeholders(series.reports), Doubt.Kind.ENDS_IN_ZEROS);
            series.leaveOutLast(isCompleted ? 0 : SeriesEnd.incomplete(series.reports), Doubt.Kind.ENDS_INCOMPLETE);
            if (Shapes.isLikeRollingSums(series.reports)) {
                series.doubt(Doubt.Kind.TOO_SMOOTH, "", series.reports.get(0));
            }
            series.findSpikes();
        }
        return series;
    }

    /** In order of period. */
    public List<Report> reports() {
        return reports instanceof DailyCounts ? reports : Collections.unmodifiableList(reports);
    }

    /** The last day that any report covers. There must be one. */
    int lastDay() {
        return reports instanceof DailyCounts daily
                ? daily.counts().days().last()
                : reports.stream()
                        .mapToInt(report -> report.period().last())
                        .max()
                        .orElseThrow();
    }

    public List<Doubt> doubts() {
        return Collections.unmodifiableList(doubts);
    }

    private void findPeriods() {
        var closed = subject.kind().isTravel() ? Set.<Report>of() : closedDays();
        if (closed.isEmpty() && hasNoGaps()) {
            return;
        }
        var single = reports.stream()
                .filter(report -> report.period().length() == 1 && !closed.contains(report))
                .toList();
        var periods = Spacing.periods(
                single.stream().mapToInt(report -> report.period().first()).toArray(),
                single.stream().mapToDouble(report -> report.value().amount()).toArray());
        var spaced = IntStream.range(0, single.size())
                .mapToObj(i -> single.get(i).over(periods.get(i)))
                .toList();
        var spread = subject.kind().isTravel() ? spaced : CatchUps.spread(spaced);
        doubtChanges(Doubt.Kind.SPACED, single, spaced);
        doubtChanges(Doubt.Kind.CAUGHT_UP, spaced, spread);

        var covered = new BitSet();
        var all = new ArrayList<>(spread);
        reports.stream().filter(report -> report.period().length() > 1).forEach(all::add);
        all.forEach(
                report -> covered.set(report.period().first(), report.period().last() + 1));
        closed.stream().filter(zero -> !covered.get(zero.period().first())).forEach(all::add);
        reports = Revisions.standing(subject.kind(), all);
        if (spread.equals(single) && isSparse()) {
            doubt(Doubt.Kind.SPARSE, "", reports.get(0));
        }
    }

    private List<Days> periods() {
        return reports.stream().map(Report::period).toList();
    }

    private boolean hasNoGaps() {
        for (int i = 1; i < reports.size(); i++) {
            if (reports.get(i).period().first() > reports.get(i - 1).period().last() + 1) {
                return false;
            }
        }
        return true;
    }

    private boolean isSparse() {
        var periods = periods();
        var kept = periods.subList(0, periods.size() - LoneRows.atEndOf(periods));
        long daysInARow = IntStream.range(1, kept.size())
                .filter(i -> kept.get(i).first() - kept.get(i - 1).last() <= 1)
                .count();
        return kept.size() > 3
                && kept.stream().allMatch(period -> period.length() == 1)
                && daysInARow < SPARSE * (kept.size() - 1);
    }

    /** The zeros that may stand for days on which nobody reported. They stay zeros unless a later figure is found to cover them. */
    private Set<Report> closedDays() {
        var closed = new HashSet<Report>();
        for (int i = 0, lastPositive = -1; i < reports.size(); i++) {
            double amount = reports.get(i).value().amount();
            if (amount > 0) {
                var zeros = reports.subList(lastPositive + 1, i);
                if (zeros.size() <= (lastPositive < 0 ? 6 : MOST_CLOSED_DAYS)
                        && amount >= LEAST_PER_CLOSED_DAY * (zeros.size() + 1)) {
                    zeros.stream().filter(zero -> zero.period().length() == 1).forEach(closed::add);
                }
                lastPositive = i;
            } else if (i + 1 == reports.size() && !closed.isEmpty() && i - lastPositive <= 6) {
                closed.addAll(reports.subList(lastPositive + 1, i + 1).stream()
                        .filter(zero -> zero.period().length() == 1)
                        .toList());
            }
        }
        return closed;
    }

    private void doubtChanges(Doubt.Kind kind, List<Report> before, List<Report> after) {
        IntStream.range(0, before.size())
                .filter(i -> !before.get(i).equals(after.get(i)))
                .findFirst()
                .ifPresent(i -> doubt(
                        kind,
                        " (such as " + before.get(i).period() + " for "
                                + after.get(i).period() + ")",
                        after.get(i)));
    }

    private void leaveOutLast(int count, Doubt.Kind why) {
        if (count > 0) {
            var last = reports.get(reports.size() - 1);
            var days = new Days(
                    reports.get(reports.size() - count).period().first(),
                    last.period().last());
            doubt(why, " (" + days + ")", last);
            reports = reports.subList(0, reports.size() - count);
        }
    }

    /** The latest ones, since only those could drive a projection. */
    private void findSpikes() {
        for (int i = reports.size() - 1, found = 0; i >= 0 && found < MOST_SPIKES_NAMED; i--) {
            if (Shapes.isSpike(reports, i) || Shapes.isDip(reports, i)) {
                doubt(
                        Shapes.isDip(reports, i) ? Doubt.Kind.DIP : Doubt.Kind.SPIKE,
                        " (" + reports.get(i).period() + ")",
                        reports.get(i));
                found++;
            }
        }
    }

    private void doubt(Doubt.Kind kind, String detail, Report report) {
        doubts.add(new Doubt(kind, subject.inWords() + detail, report.period().last()));
    }
}
