package org.landfall.model.growth;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** How fast a variant's odds grow against all others, per day, and how well that is known. */
public record Advantage(double perDay, double sd) {
    /** Countries take off at such different times that one's level says next to nothing of another's. */
    private static final double LOCAL_LEVEL_SD = 10;

    /** A variant is watched because it may be fast. The fastest so far, Omicron over Delta, gained about 0.3 a day. */
    private static final double GROWTH_SD = 0.2;

    private static final PooledGrowth.Prior RISE = new PooledGrowth.Prior(LOCAL_LEVEL_SD, false, 30, GROWTH_SD, 80);

    /**
     * The growth to carry shares forward with: equation 4 of {@code docs/model.md}. The fit to the whole rise is too low
     * where sequences are misdated, and the recent one too high where a new variant is sought out, so they are averaged.
     * A rise that is over says nothing of today, so the result is at most twice the recent growth, and a recent decline stands.
     */
    public static Advantage current(Collection<Detections> locations) {
        var recent = RecentGrowth.fit(locations);
        var rise = fit(locations).orElse(recent);
        return new Advantage(
                Math.min((rise.perDay + recent.perDay) / 2, Math.max(recent.perDay, 2 * recent.perDay)), rise.sd);
    }

    /**
     * Pooled over the locations where the variant has taken off, since elsewhere a trickle of misdated sequences looks
     * like no growth. Until it has anywhere, all where it was found count. Empty if there are none.
     */
    public static Optional<Advantage> fit(Collection<Detections> locations) {
        boolean anyTookOff = locations.stream().anyMatch(Detections::hasTakenOff);
        var invasions = locations.stream()
                .filter(found -> found.hasTakenOff() || !anyTookOff)
                .map(Detections::invasion)
                .filter(samples -> !samples.isEmpty())
                .toList();
        if (invasions.isEmpty()) {
            return Optional.empty();
        }
        // Each is given a code of its own, as a country, since a rise says as much of growth in a region as anywhere.
        var byCode = new TreeMap<String, List<Sample>>();
        invasions.forEach(samples ->
                byCode.put("" + (char) ('A' + byCode.size() / 256) + (char) ('A' + byCode.size() % 256), samples));
        return Optional.of(new PooledGrowth(byCode, RISE).advantage(0, 1));
    }
}
