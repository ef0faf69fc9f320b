package org.landfall.model.share;

import java.util.List;
import org.landfall.model.evidence.Reading;
import org.landfall.model.infection.Infections;
import org.landfall.model.series.DailySeries;

/**
 * A place as the spread between places sees it.
 *
 * @param people as reported, built in or assumed
 * @param samples its own shares on the days that are tracked, without outliers and with strays taken as zero
 */
public record Place(String location, double people, Infections infections, List<Reading> samples) {
    /** With any variant. */
    public DailySeries infected() {
        return infections.prevalence().times(people);
    }

    /** The middle of its last sample. There must be one. */
    int lastSequenced() {
        return (int) samples.get(samples.size() - 1).days().middle();
    }

    boolean hasDetections() {
        return samples.stream().anyMatch(sample -> sample.value() > 0);
    }
}
