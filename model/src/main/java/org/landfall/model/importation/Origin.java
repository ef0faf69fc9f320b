package org.landfall.model.importation;

import static java.util.Objects.requireNonNull;

import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Disease;

/**
 * One origin over a watch's days.
 *
 * @param prevalence the share of its people who carry the variant and still travel
 * @param observed the same, but known only on the days when everything it needs was reported
 */
public record Origin(String location, DailySeries prevalence, DailySeries observed) {
    private static final int RECENT_DAYS = 7;

    /** The place must have admissions, sequences and a population. */
    public static Origin of(Surveillance place, Days days, Disease disease) {
        double population = requireNonNull(place.population());
        var infections = Importation.infectionDays(days, disease);
        var admissionDays = infections.shiftedBy(disease.daysToAdmission());
        var admissions = Reading.daily(place.admissions());
        var share = Reading.daily(place.shares());
        var observed = Importation.travellingPrevalence(
                admissions.during(admissionDays), share.during(infections), population, disease);
        var prevalence = Importation.travellingPrevalence(
                heldFlat(admissions, admissionDays), heldFlat(share, infections), population, disease);
        return new Origin(place.location(), prevalence.during(days), observed.during(days));
    }

    private static DailySeries heldFlat(DailySeries reported, Days days) {
        int last = reported.days().last();
        double recent = reported.meanDuring(new Days(last - RECENT_DAYS + 1, last));
        var joined = reported.interpolated();
        return DailySeries.of(days, day -> day > last ? recent : joined.on(day)).unknownAsZero();
    }
}
