package org.landfall.model.evidence;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Subject;
import org.landfall.model.place.Country;
import org.landfall.model.screen.Doubt;
import org.landfall.model.series.DailySeries;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * What one location's own reports say, as far as one watch can use them.
 *
 * @param admissions per day, in order; the last one ends on the location's data date
 * @param completion what to multiply the last days' admissions by, where revisions show that more are to come
 * @param shares of the watch's variant among sequences, in order
 * @param cases reported per day, in order
 * @param prevalence the fraction of people who are infected with any variant, in order
 * @param doubts what was inferred about its series, or looks wrong in them
 */
public record Surveillance(
        String location,
        @Nullable Double reportedPopulation,
        List<Reading> admissions,
        DailySeries completion,
        List<Reading> shares,
        List<Reading> cases,
        List<Reading> prevalence,
        List<Doubt> doubts) {
    /** For each head and day. A whole country has more admissions than this, one in 100,000 a year, while there is an epidemic. */
    public static final double FEWEST_ADMITTED = 1e-5 / 365;

    /** Reports this long after a watch's last day still bear on it, through the delay to admission. */
    private static final int LOOK_AHEAD_DAYS = Parameter.LONGEST_STAGE;

    /** Of each series, for a watch that has yet to choose its start. It is over five years of daily reports. */
    private static final int MOST_READINGS = 2000;

    /** Days that are taken as not yet reported still count towards the data date, up to this many. */
    private static final int MOST_DAYS_AWAITED = 14;

    public Surveillance {
        admissions = List.copyOf(admissions);
        shares = List.copyOf(shares);
        cases = List.copyOf(cases);
        prevalence = List.copyOf(prevalence);
        doubts = List.copyOf(doubts);
    }

    static Surveillance none(String location) {
        return new Surveillance(
                location, null, List.of(), DailySeries.from(0), List.of(), List.of(), List.of(), List.of());
    }

    /** The watch's aliases must include the descendants that the lists know of. */
    static Optional<Surveillance> of(
            Watch watch, LocationFacts facts, OwnReports.Counts counts, Sequencing sequencing) {
        var population = Revisions.standing(Kind.POPULATIONS, facts.of(Kind.POPULATIONS)).stream()
                .map(report -> report.value().amount())
                .findFirst();
        var versions = facts.of(Kind.ADMISSIONS);
        var admitted = counts.admissions();
        var cases = counts.cases();
        var prevalence = counts.prevalence();
        var admissions = clip(Overlaps.ofCounts(admitted), watch);
        var shares = sequencing.shareOf(watch.variantNames());
        var place = new Surveillance(
                facts.location(),
                population.orElse(null),
                admissions,
                UnderReporting.completion(versions, admissions),
                clip(shares, watch),
                clip(Overlaps.ofCounts(cases), watch),
                clip(Overlaps.ofLevels(prevalence), watch),
                Stream.of(
                                admitted.doubts(),
                                cases.doubts(),
                                prevalence.doubts(),
                                sequencing.doubts(),
                                Renaming.doubts(watch, sequencing, shares, facts.nomenclature()))
                        .flatMap(List::stream)
                        .toList());
        return Optional.of(place).filter(some -> !some.equals(none(facts.location())));
    }

    /** As reported, or else the built-in figure for a country. */
    public @Nullable Double population() {
        return reportedPopulation == null ? Country.populationOf(location) : reportedPopulation;
    }

    /** The last day that admissions cover, with any just after that are taken as not yet reported. There must be some. */
    public int dataDay() {
        int last = admissions.get(admissions.size() - 1).days().last();
        return daysInDoubt(Kind.ADMISSIONS, Doubt.Kind.ENDS_IN_ZEROS, Doubt.Kind.ENDS_INCOMPLETE)
                .filter(day -> day <= last + MOST_DAYS_AWAITED)
                .reduce(last, Math::max);
    }

    /** Admissions or cases, without the backlogs and closed days, which say nothing of the trend. */
    public List<Reading> steady(Kind kind) {
        var odd = daysInDoubt(kind, Doubt.Kind.SPIKE, Doubt.Kind.DIP).boxed().toList();
        return (kind == Kind.CASES ? cases : admissions)
                .stream()
                        .filter(reading -> !odd.contains(reading.period().last()))
                        .toList();
    }

    private IntStream daysInDoubt(Kind kind, Doubt.Kind one, Doubt.Kind other) {
        var series = new Subject(kind, location).inWords();
        return doubts.stream()
                .filter(doubt -> (doubt.kind() == one || doubt.kind() == other)
                        && doubt.where().startsWith(series))
                .mapToInt(Doubt::day);
    }

    Surveillance withShares(List<Reading> others, Stream<Doubt> otherDoubts) {
        return new Surveillance(
                location, reportedPopulation, admissions, completion, others, cases, prevalence, otherDoubts.toList());
    }

    /** Past the watch's reach only two readings matter: the next, which closes a gap, and the last, which is dated. */
    private static List<Reading> clip(List<Reading> readings, Watch watch) {
        int reach = watch.span().last() + LOOK_AHEAD_DAYS;
        var kept = IntStream.range(0, readings.size())
                .filter(i -> i == 0
                        || i == readings.size() - 1
                        || readings.get(i - 1).days().last() < reach)
                .mapToObj(readings::get)
                .toList();
        return watch.start() == null ? kept.subList(Math.max(0, kept.size() - MOST_READINGS), kept.size()) : kept;
    }
}
