package org.landfall.model.projection;

import java.util.List;
import org.landfall.model.projection.abc.Particle;
import org.landfall.model.projection.abc.Workers;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * What the accepted runs do under one scenario. The lists have an entry for each day of the schedule.
 *
 * @param dominance the day from which the variant causes at least half of new infections; infinite if after the end
 * @param chanceOfFailure that the variant infects nobody in the last week
 */
public record Outlook(
        Scenario scenario,
        List<Spread> share,
        List<Spread> reproduction,
        DailySeries eigenvalues,
        double unrestrictedEigenvalue,
        Spread dominance,
        double chanceOfDominance,
        double chanceOfFailure) {

    private record Course(DailySeries share, DailySeries reproduction, double dominance, boolean hasFailed) {}

    static Outlook of(Fit fit, List<Particle> particles, Scenario scenario, Workers workers) {
        var conditions = new Conditions(fit.region(), scenario);
        var days = fit.region().schedule().all();
        var courses = new Ensemble<>(
                workers.map(particles.size(), i -> follow(fit.replay(particles.get(i), conditions), days)), particles);
        return new Outlook(
                scenario,
                workers.map(days.length(), i -> courses.spread(course -> course.share.on(days.first() + i))),
                workers.map(days.length(), i -> courses.spread(course -> course.reproduction.on(days.first() + i))),
                conditions.eigenvalues(),
                fit.region().demography().contactsUnder(Measures.NONE).leadingEigenvalue(),
                courses.spread(Course::dominance),
                courses.chance(course -> Double.isFinite(course.dominance)),
                courses.chance(Course::hasFailed));
    }

    public Spread finalShare() {
        return share.get(share.size() - 1);
    }

    private static Course follow(Simulation run, Days days) {
        var reproduction = new double[days.length()];
        for (int day = days.first(); day <= days.last(); day++) {
            reproduction[day - days.first()] = run.reproduction();
            run.runThrough(day);
        }
        var share = DailySeries.of(days, day -> run.shareDuring(new Days(day, day)));
        var lastWeek = new Days(days.last() - Schedule.WEEK + 1, days.last()).intersect(days);
        return new Course(
                share,
                DailySeries.from(days.first(), reproduction),
                dominance(share),
                run.variantInfectionsDuring(lastWeek) == 0);
    }

    /** A lead that is lost again, as happens among a handful of infections, does not count. */
    static double dominance(DailySeries share) {
        double since = Double.POSITIVE_INFINITY;
        for (int day = share.days().last(); day >= share.days().first() && !(share.on(day) < 0.5); day--) {
            since = share.isKnownOn(day) ? day : since;
        }
        return since;
    }
}
