package org.landfall.model.detection;

import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The timing of one infection.
 *
 * @param generation from an infection to one that it causes, at least a day
 * @param latency from infection to the first infectious day
 * @param infectious from the first infectious day to the last
 * @param admission from the first infectious day to hospital, for those who go there
 */
record Course(Delay generation, Delay latency, Delay infectious, Delay admission) {
    static Course of(Settings settings) {
        int lead = settings.whole(Setting.INFECTIOUS_BEFORE_ONSET);
        int latest = settings.whole(Setting.LATEST_INFECTIOUS_START);
        return new Course(
                Delay.rounded(new GammaDistribution(
                                settings.get(Setting.GENERATION_SHAPE), settings.get(Setting.GENERATION_SCALE)))
                        .moved(day -> Math.max(1, day)),
                Delay.rounded(new LogNormalDistribution(
                                settings.get(Setting.INCUBATION_LOG_MEAN), settings.get(Setting.INCUBATION_LOG_SD)))
                        .moved(onset -> Math.max(0, Math.min(latest, onset - lead))),
                Delay.rounded(new NormalDistribution(
                        settings.get(Setting.INFECTIOUS_DAYS), settings.get(Setting.INFECTIOUS_DAYS_SD))),
                Delay.rounded(new GammaDistribution(
                                settings.get(Setting.ADMISSION_SHAPE), settings.get(Setting.ADMISSION_SCALE)))
                        .moved(day -> day + lead));
    }

    /** The people incubating or infectious on each day, from each day's new infections. */
    double[] infected(double[] infections) {
        var lastDay = latency.then(infectious);
        return Delay.of(lastDay.length(), lastDay::atLeast).spread(infections);
    }
}
