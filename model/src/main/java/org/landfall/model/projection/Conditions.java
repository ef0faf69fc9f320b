package org.landfall.model.projection;

import java.util.HashMap;
import java.util.List;
import org.landfall.model.BadInputException;
import org.landfall.model.series.DailySeries;

/** What every run of a region under one scenario shares, worked out once for each day. Immutable. */
public final class Conditions {
    private final Region region;
    private final List<ContactMatrix> contacts;
    private final DailySeries summer;
    private final DailySeries eigenvalues;

    public Conditions(Region region, Scenario scenario) {
        this.region = region;
        var days = region.schedule().all();
        var matrices = new HashMap<Measures, ContactMatrix>();
        contacts = days.stream()
                .mapToObj(day ->
                        matrices.computeIfAbsent(region.measuresOn(day, scenario), region.demography()::contactsUnder))
                .toList();
        summer = DailySeries.of(days, region.hemisphere()::summerOn);
        eigenvalues = DailySeries.from(
                days.first(),
                contacts.stream().mapToDouble(ContactMatrix::leadingEigenvalue).toArray());
        if (!(eigenvalues.on(days.first()) > 0)) {
            throw new BadInputException("nobody meets anybody on " + days.start() + "; check the contacts")
                    .at(region.location());
        }
    }

    Region region() {
        return region;
    }

    ContactMatrix contactsOn(int day) {
        return contacts.get(day - region.schedule().start());
    }

    /** Transmission on a day, over that in mid-winter. */
    double seasonOn(int day, double summerTransmission) {
        return 1 - (1 - summerTransmission) * summer.on(day);
    }

    /** The leading eigenvalue of each day's contacts. */
    DailySeries eigenvalues() {
        return eigenvalues;
    }
}
