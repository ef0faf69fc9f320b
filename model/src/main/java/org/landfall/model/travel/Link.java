package org.landfall.model.travel;

import java.util.Arrays;
import org.landfall.model.evidence.Route;
import org.landfall.model.series.Days;

/** Travel into a place from one other. */
public sealed interface Link {
    String origin();

    double travellersOn(int day);

    /** Adds, for each day from the first, the travellers times the fraction of the origin's people who carry something. */
    void addCarried(int firstDay, double[] fractions, double[] carried);

    /** A route that nobody reported. */
    record Modelled(String origin, double travellers) implements Link {
        @Override
        public double travellersOn(int day) {
            return travellers;
        }

        @Override
        public void addCarried(int firstDay, double[] fractions, double[] carried) {
            for (int i = 0; i < carried.length; i++) {
                carried[i] += travellers * fractions[i];
            }
        }
    }

    /**
     * A route that was reported. Missing is not zero, so the days before its first report take that report's figure.
     *
     * @param scale the watch's {@code mobility_scale}
     */
    record Reported(Route route, int firstReported, double scale) implements Link {
        @Override
        public String origin() {
            return route.origin();
        }

        @Override
        public double travellersOn(int day) {
            return scale * route.travellersOn(Math.max(day, firstReported));
        }

        @Override
        public void addCarried(int firstDay, double[] fractions, double[] carried) {
            var held = new Days(firstReported, route.travellers().days().last());
            var within = held.intersect(new Days(firstDay, firstDay + carried.length - 1));
            var travellers = new double[carried.length];
            int from = Math.max(0, Math.min(carried.length, held.first() - firstDay));
            Arrays.fill(travellers, 0, from, route.travellersOn(held.first()));
            Arrays.fill(travellers, from + within.length(), carried.length, route.travellersOn(held.last()));
            if (!within.isEmpty()) {
                route.travellers().copyTo(within, travellers, from);
            }
            for (int i = 0; i < carried.length; i++) {
                carried[i] += scale * travellers[i] * fractions[i];
            }
        }

        double meanTravellers() {
            return scale
                    * route.travellers()
                            .meanDuring(new Days(
                                    firstReported, route.travellers().days().last()));
        }
    }
}
