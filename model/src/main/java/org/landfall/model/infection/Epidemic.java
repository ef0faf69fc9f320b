package org.landfall.model.infection;

import static java.util.Objects.requireNonNullElse;

import org.landfall.model.edge.AdmissionsEdge;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Disease;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * One location's infections with any variant, worked back from its admissions.
 *
 * @param infections new on each day; unknown before its admissions begin
 * @param infected on each day, counting those still infected
 * @param observed known only on the days when all the admissions that {@code infected} needs were reported
 */
public record Epidemic(DailySeries infections, DailySeries infected, DailySeries observed) {
    /** The place must have admissions. The series start the day before the days given. */
    public static Epidemic of(Surveillance place, Days days, Watch watch) {
        var disease = watch.disease();
        var admitted = new Days(days.first() - 1 - disease.longestInfection(), days.last())
                .shiftedBy(disease.daysToAdmission());
        var infections = infections(
                AdmissionsEdge.of(place, admitted, watch.get(Parameter.PROJECTION), DailySeries.from(0))
                        .value(),
                disease);
        var reported = infections(Reading.daily(place.admissions()).during(admitted), disease);
        return new Epidemic(infections, stillInfected(infections, disease), stillInfected(reported, disease));
    }

    public static DailySeries stillInfected(DailySeries infections, Disease disease) {
        return infections
                .sumOfPrevious(disease.symptomaticDays())
                .times(disease.symptomaticFraction())
                .plus(infections.sumOfPrevious(disease.asymptomaticDays()).times(1 - disease.symptomaticFraction()));
    }

    /** Per 100,000 people; unknown without a population. */
    public static DailySeries prevalence(DailySeries infected, Surveillance place) {
        return infected.times(100_000 / requireNonNullElse(place.population(), DailySeries.UNKNOWN));
    }

    private static DailySeries infections(DailySeries admissions, Disease disease) {
        return admissions
                .earlierBy(disease.daysToAdmission())
                .over(disease.hospitalisedFraction() * disease.symptomaticFraction());
    }
}
