package org.landfall.model.importation;

import org.hipparchus.util.FastMath;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Disease;

/** The published formulas. */
public final class Importation {
    private Importation() {}

    /** The share of the origin's people who carry the variant and still travel (ξ). */
    static DailySeries travellingPrevalence(
            DailySeries admissions, DailySeries share, double population, Disease disease) {
        var newCases =
                admissions.earlierBy(disease.daysToAdmission()).times(share).over(disease.hospitalisedFraction());
        var presymptomatic = newCases.sumOfPrevious(disease.presymptomaticDays());
        var asymptomatic =
                newCases.times(disease.asymptomaticPerSymptomatic()).sumOfPrevious(disease.asymptomaticDays());
        var travelling = presymptomatic.plus(asymptomatic);
        if (disease.symptomaticTravel()) {
            var notAdmitted = newCases.times(1 - disease.hospitalisedFraction());
            travelling = travelling.plus(
                    notAdmitted.sumOfPrevious(disease.symptomaticDays(), disease.presymptomaticDays() + 1));
        }
        return travelling.over(population).atMost(1);
    }

    /** The chance of at least one arrival, when this many are expected (P). */
    public static double probabilityOfAny(double expectedIntroductions) {
        return -FastMath.expm1(-expectedIntroductions);
    }

    /** The days of infection that the prevalence on the given days looks back to. */
    public static Days infectionDays(Days days, Disease disease) {
        return new Days(days.first() - disease.longestInfection(), days.last() - 1);
    }
}
