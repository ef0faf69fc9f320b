package org.landfall.model.share;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.importation.Importation;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.infection.Epidemic;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Disease;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * Du et al.'s model of a destination: the first infected traveller starts the variant, which then outgrows the resident
 * strain. The day of that arrival is the only random quantity, so their simulations become an exact mixture over it.
 */
public final class FirstArrival {
    private final Days days;
    private final Disease disease;
    private final double transmissibilityRatio;
    private final DailySeries infections;
    private final DailySeries infected;

    /** One possible first day, or "not yet": its chance, and the people infected with the variant on each day. */
    private record Course(double chance, DailySeries infected) {}

    private FirstArrival(Days days, Watch watch, Epidemic epidemic) {
        this.days = days;
        this.disease = watch.disease();
        this.transmissibilityRatio = watch.get(Parameter.TRANSMISSIBILITY_RATIO);
        this.infections = epidemic.infections().unknownAsZero();
        this.infected = Epidemic.stillInfected(infections, disease);
    }

    /** The place must have admissions. */
    public static ShareCurve of(RiskCurve risk, Surveillance place, int dataDay, Watch watch) {
        var days = risk.daily().days();
        var epidemic = Epidemic.of(place, days, watch);
        var model = new FirstArrival(days, watch, epidemic);
        var courses = model.courses(risk.daily());

        var mean = DailySeries.of(
                days,
                day -> courses.stream()
                        .mapToDouble(course -> course.chance * course.infected.on(day))
                        .sum());
        var sd = DailySeries.of(
                days,
                day -> Math.sqrt(courses.stream()
                        .mapToDouble(course -> course.chance * FastMath.pow(course.infected.on(day) - mean.on(day), 2))
                        .sum()));
        var riskCurve = risk.introductions();
        var bases = days.stream()
                .mapToObj(day -> Basis.of(
                        day,
                        dataDay,
                        riskCurve.basisOn(day) == Basis.OBSERVED
                                && epidemic.observed().isKnownOn(day)))
                .toList();
        var share = new Curve(
                model.asShare(mean),
                model.asShare(DailySeries.of(days, day -> quantile(courses, day, 0.025))),
                model.asShare(DailySeries.of(days, day -> quantile(courses, day, 0.975))),
                bases);
        return new ShareCurve(
                place.location(),
                share,
                Epidemic.prevalence(mean, place),
                model.asShare(sd),
                ShareCurve.Support.IMPORTATION,
                ShareCurve.sequenced(place, days),
                null);
    }

    private List<Course> courses(DailySeries introductions) {
        var courses = new ArrayList<Course>();
        double notYet = 1;
        for (int day = days.first(); day <= days.last(); day++) {
            double chance = notYet * Importation.probabilityOfAny(introductions.on(day));
            if (chance > 0) {
                courses.add(new Course(chance, arrivingOn(day, introductions.on(day))));
            }
            notYet *= FastMath.exp(-introductions.on(day));
        }
        courses.add(new Course(notYet, DailySeries.of(days, day -> 0)));
        return courses;
    }

    /** Later arrivals are ignored, as in the paper. */
    private DailySeries arrivingOn(int arrival, double introductions) {
        var newCases = new double[days.length()];
        var carriers = new double[days.length()];
        int first = arrival - days.first();
        newCases[first] = Math.min(introductions, infections.on(arrival));
        for (int i = first + 1, day = arrival + 1; i < newCases.length; i++, day++) {
            double variant = carriers[i - 1];
            double all = infected.on(day - 1);
            newCases[i] = all == 0
                    ? 0
                    : infections.on(day)
                            * transmissibilityRatio
                            * variant
                            / (transmissibilityRatio * variant + all - variant);
            for (int age = 1; age <= Math.min(i, disease.longestInfection()); age++) {
                carriers[i] += newCases[i - age] * disease.stillInfectedAfter(age);
            }
        }
        return DailySeries.from(days.first(), carriers);
    }

    private DailySeries asShare(DailySeries carriers) {
        return DailySeries.of(
                days, day -> infected.on(day) == 0 ? 0 : Math.min(1, carriers.on(day) / infected.on(day)));
    }

    private static double quantile(List<Course> courses, int day, double level) {
        double below = 0;
        double value = 0;
        for (var course : courses.stream()
                .sorted(Comparator.comparingDouble(each -> each.infected.on(day)))
                .toList()) {
            value = course.infected.on(day);
            below += course.chance;
            if (below >= level) {
                break;
            }
        }
        return value;
    }
}
