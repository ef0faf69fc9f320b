package org.landfall.model.presence;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.infection.Infections;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * Whether the variant is in one place, on each day of a watch.
 *
 * @param probability that it is there by each day. It never falls, and is 1 once the variant is confirmed.
 * @param confirmed the day by which the place's own sequences show that it was there; null if they do not
 * @param introductions the travellers who are expected to bring it on each day
 * @param modelledFraction the part of the introductions so far that came by modelled routes
 * @param sources the places that have sent most of them by today, largest first
 * @param exportedFraction this place's part of all the introductions that any has sent to another by today
 * @param infections what says how many people are infected there today
 */
public record PresenceCurve(
        String location,
        Curve probability,
        @Nullable LocalDate confirmed,
        DailySeries introductions,
        DailySeries modelledFraction,
        List<RiskCurve.Source> sources,
        double exportedFraction,
        Infections.Source infections) {
    public PresenceCurve {
        sources = List.copyOf(sources);
    }

    public boolean isConfirmedOn(int day) {
        return confirmed != null && Days.day(confirmed) <= day;
    }

    /** 1 from the day of confirmation, and 0 before it. */
    public Curve confirmation() {
        return Curve.withoutInterval(
                DailySeries.of(probability.days(), day -> isConfirmedOn(day) ? 1 : 0), probability.bases());
    }

    public Optional<String> mainSource() {
        return sources.stream().findFirst().map(RiskCurve.Source::origin);
    }
}
