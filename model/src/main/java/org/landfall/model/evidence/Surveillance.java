package org.landfall.model.evidence;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Revisions;
import org.landfall.model.place.Country;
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
 */
public record Surveillance(
        String location,
        @Nullable Double reportedPopulation,
        List<Reading> admissions,
        DailySeries completion,
        List<Reading> shares,
        List<Reading> cases,
        List<Reading> prevalence) {
    /** Reports this long after a watch's last day still bear on it, through the delay to admission. */
    private static final int LOOK_AHEAD_DAYS = Parameter.LONGEST_STAGE;

    /** Of each series, for a watch that has yet to choose its start. It is over five years of daily reports. */
    private static final int MOST_READINGS = 2000;

    public Surveillance {
        admissions = List.copyOf(admissions);
        shares = List.copyOf(shares);
        cases = List.copyOf(cases);
        prevalence = List.copyOf(prevalence);
    }

    static Surveillance none(String location) {
        return new Surveillance(location, null, List.of(), DailySeries.from(0), List.of(), List.of(), List.of());
    }

    /** Empty if the location has reported nothing of use. */
    public static Optional<Surveillance> of(Watch watch, LocationFacts all) {
        var facts = all.neededFrom(watch.span().first());
        var population = Revisions.standing(Kind.POPULATIONS, facts.of(Kind.POPULATIONS)).stream()
                .map(report -> report.value().amount())
                .findFirst();
        var admissions = clip(Overlaps.ofCounts(Kind.ADMISSIONS, facts.of(Kind.ADMISSIONS)), watch);
        var shares = clip(new Sequencing(facts).shareOf(watch.variantNames()), watch);
        var place = new Surveillance(
                facts.location(),
                population.orElse(null),
                admissions,
                UnderReporting.completion(facts.of(Kind.ADMISSIONS), admissions),
                shares,
                clip(Overlaps.ofCounts(Kind.CASES, facts.of(Kind.CASES)), watch),
                clip(Overlaps.ofLevels(Kind.PREVALENCE, facts.of(Kind.PREVALENCE)), watch));
        return Optional.of(place).filter(some -> !some.equals(none(facts.location())));
    }

    /** As reported, or else the built-in figure for a country. */
    public @Nullable Double population() {
        return reportedPopulation == null ? Country.populationOf(location) : reportedPopulation;
    }

    /** The last day that admissions cover. There must be some. */
    public int dataDay() {
        return admissions.get(admissions.size() - 1).days().last();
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
