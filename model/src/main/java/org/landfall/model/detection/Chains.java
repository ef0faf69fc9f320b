package org.landfall.model.detection;

import java.util.Set;
import java.util.stream.IntStream;

/**
 * The chance that one infected traveller leads to a detection, of them or of anyone down their chain of infections.
 *
 * <p>A chain stays hidden if its first case does and so does the chain of each of their Poisson offspring. That is a
 * renewal equation, and solving it gives exactly what simulating every chain would give on average.
 */
final class Chains {
    private final Settings settings;
    private final Course course;
    private final Set<Channel> channels;
    private final int days;

    private Chains(Settings settings, Course course, Set<Channel> channels, int days) {
        this.settings = settings;
        this.course = course;
        this.channels = channels;
        this.days = days;
    }

    /** The chance that any of the channels has found it, by each day since the traveller's arrival. */
    static double[] found(Settings settings, Course course, Set<Channel> channels, int days) {
        return new Chains(settings, course, channels, days).ofTraveller();
    }

    private double[] ofTraveller() {
        var onward = onward();
        var incubating = missed(
                course.latency().remainder().then(course.admission()),
                course.latency().remainder().then(swab(course.infectious())));
        var infectious =
                missed(admissionOfInfectious(), swab(course.infectious().remainder()));
        double atBorder =
                channels.contains(Channel.BORDER) ? settings.get(Setting.BORDER) * settings.sequencedFraction() : 0;
        double fraction = settings.get(Setting.INFECTIOUS_FRACTION);
        var found = new double[days];
        for (int day = 0; day < days; day++) {
            double x = onward[day];
            // Someone already infectious has a uniform part of their offspring left, which averages exp(-x) to this.
            double restHidden = x == 0 ? 1 : -StrictMath.expm1(-x) / x;
            found[day] = fraction * (1 - (1 - atBorder) * infectious[day] * restHidden)
                    + (1 - fraction) * (1 - incubating[day] * StrictMath.exp(-x));
        }
        return found;
    }

    /** The expected number of a case's offspring whose chain has been found, by each day since the case began. */
    private double[] onward() {
        var missed = missed(
                course.latency().then(course.admission()), course.latency().then(swab(course.infectious())));
        double reproduction = settings.get(Setting.REPRODUCTION);
        var onward = new double[days];
        var found = new double[days];
        for (int day = 0; day < days; day++) {
            for (int wait = 1; wait < Math.min(day + 1, course.generation().length()); wait++) {
                onward[day] += reproduction * course.generation().on(wait) * found[day - wait];
            }
            found[day] = 1 - missed[day] * StrictMath.exp(-onward[day]);
        }
        return onward;
    }

    /** The chance that one person has not themselves been found in hospital or in the community, by each day. */
    private double[] missed(Delay admission, Delay swab) {
        double inHospital = channels.contains(Channel.HOSPITAL)
                ? settings.get(Setting.IHR) * settings.get(Setting.HOSPITAL) * settings.sequencedFraction()
                : 0;
        var admitted = admission.by(days);
        var swabbed = swab.by(days);
        return IntStream.range(0, days)
                .mapToDouble(day -> (1 - inHospital * admitted[day]) * (1 - swabbed[day]))
                .toArray();
    }

    /** From the first infectious day to a community test that ends in a sequence. */
    private Delay swab(Delay infectious) {
        double daily = channels.contains(Channel.COMMUNITY)
                ? Math.min(1, settings.communityTestsPerDay() / settings.get(Setting.POPULATION))
                        * settings.sequencedFraction()
                : 0;
        return Delay.of(infectious.length(), day -> infectious.atLeast(day) * daily * StrictMath.pow(1 - daily, day));
    }

    /** From arrival, for a traveller who is part of the way through their infectious days. */
    private Delay admissionOfInfectious() {
        var gone = course.infectious().remainder();
        int last = gone.length() - 1;
        return gone.moved(day -> last - day).then(course.admission()).moved(day -> day - last);
    }
}
