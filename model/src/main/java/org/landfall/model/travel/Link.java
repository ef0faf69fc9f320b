package org.landfall.model.travel;

import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** Travel into a place from one other. The fractions are of the origin's people who carry something, from the first day given. */
public sealed interface Link {
    String origin();

    double travellersOn(int day);

    /** Adds those who are carried on each day. The scratch array is as long, and is overwritten. */
    void addCarried(int firstDay, double[] fractions, double[] carried, double[] scratch);

    /** Those who are carried on some days together. */
    double carried(int firstDay, double[] fractions, Days some);

    /** A route that nobody reported. */
    record Modelled(String origin, double travellers) implements Link {
        @Override
        public double travellersOn(int day) {
            return travellers;
        }

        @Override
        public void addCarried(int firstDay, double[] fractions, double[] carried, double[] scratch) {
            addSteady(travellers, fractions, 0, carried.length, carried);
        }

        @Override
        public double carried(int firstDay, double[] fractions, Days some) {
            return travellers * sum(fractions, some.first() - firstDay, some.last() + 1 - firstDay);
        }
    }

    /**
     * A route that was reported. Missing is not zero, so the days before its first report take that report's figure.
     *
     * @param last the last day with a figure, which holds from then on
     * @param scale the watch's {@code mobility_scale}
     */
    record Reported(String origin, DailySeries travellers, int firstReported, int last, double scale) implements Link {
        @Override
        public double travellersOn(int day) {
            return scale * travellers.on(Math.min(last, Math.max(day, firstReported)));
        }

        @Override
        public void addCarried(int firstDay, double[] fractions, double[] carried, double[] scratch) {
            int lastDay = firstDay + carried.length - 1;
            addSteady(
                    travellersOn(firstReported),
                    fractions,
                    0,
                    Math.min(carried.length, firstReported - firstDay),
                    carried);
            travellers.addWeighted(
                    new Days(Math.max(firstReported, firstDay), Math.min(last, lastDay)),
                    scale,
                    firstDay,
                    fractions,
                    carried,
                    scratch);
            addSteady(travellersOn(last), fractions, Math.max(0, last + 1 - firstDay), carried.length, carried);
        }

        @Override
        public double carried(int firstDay, double[] fractions, Days some) {
            return travellersOn(firstReported)
                            * sum(
                                    fractions,
                                    some.first() - firstDay,
                                    Math.min(some.last() + 1, firstReported) - firstDay)
                    + travellers.sumWeighted(new Days(firstReported, last).intersect(some), scale, firstDay, fractions)
                    + travellersOn(last)
                            * sum(fractions, Math.max(some.first(), last + 1) - firstDay, some.last() + 1 - firstDay);
        }

        double meanTravellers() {
            return scale * travellers.meanDuring(new Days(firstReported, last));
        }
    }

    private static void addSteady(double travellers, double[] fractions, int from, int until, double[] carried) {
        for (int i = from; i < until; i++) {
            carried[i] += travellers * fractions[i];
        }
    }

    private static double sum(double[] fractions, int from, int until) {
        double sum = 0;
        for (int i = from; i < until; i++) {
            sum += fractions[i];
        }
        return sum;
    }
}
