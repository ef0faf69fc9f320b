package org.landfall.model.backtest;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.landfall.model.watch.Watch;

/** When each variant was first found in each location. */
public record FirstDetections(List<Detection> all) {
    /** One row of the file. */
    public record Detection(String location, String variant, LocalDate date) {}

    public Optional<LocalDate> of(Watch watch, String location) {
        return all.stream()
                .filter(detection -> detection.location.equals(location)
                        && watch.variantNames().test(detection.variant))
                .map(Detection::date)
                .min(Comparator.naturalOrder());
    }
}
