package org.landfall.model.detection;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;

/**
 * One way of looking, at one level of travel.
 *
 * @param travellers from the origin each day
 * @param effort the fraction of arrivals or of hospital presentations that is tested, or the people in the cohort
 * @param ihr the fraction of infections that present at hospital; for that channel alone
 */
public record Strategy(
        Channel channel,
        int travellers,
        double effort,
        @Nullable Double ihr) {
    private static final int MOST_TRAVELLERS = 10_000_000;

    public Strategy {
        if (travellers < 1 || travellers > MOST_TRAVELLERS) {
            throw new BadInputException(
                    "there cannot be " + travellers + " travellers a day; give a number from 1 to " + MOST_TRAVELLERS);
        }
    }

    /** The presentations are the people who come to hospital each day with a matching illness, from any cause. */
    public double testsPerDay(Settings settings, double presentations) {
        return switch (channel) {
            case BORDER -> effort * travellers;
            case HOSPITAL -> effort * presentations;
            case COMMUNITY -> within(settings).communityTestsPerDay();
        };
    }

    Settings within(Settings settings) {
        return switch (channel) {
            case BORDER -> settings.with(Setting.BORDER, effort);
            case HOSPITAL -> settings.with(Setting.HOSPITAL, effort).with(Setting.IHR, Objects.requireNonNull(ihr));
            case COMMUNITY -> settings.with(Setting.COMMUNITY, effort);
        };
    }
}
