package org.landfall.model.restriction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.Presence;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;
import org.landfall.model.share.Place;
import org.landfall.model.share.ShareNowcast;
import org.landfall.model.travel.Link;

/**
 * The part of the variant's odds that remains in each place under a measure: equations 17 and 18 of {@code docs/model.md}.
 * Nothing is fitted again, so no place's sequences can pull it back to what happened without the measure. All places move a
 * day at a time, since each one's imports depend on what remains in the others. Immutable once it is built.
 */
final class Remaining {
    private final List<Alternative> alternatives;
    private final Days days;
    private final double dailyGrowth;
    private final Map<String, Traced> places = new LinkedHashMap<>();

    /** A route into a place. */
    private record Inbound(Link link, Traced origin, boolean isCovered) {}

    /** One place with a sign of the variant. Arrays have an entry for each alternative. */
    private final class Traced {
        final DailySeries share;
        final DailySeries infected;
        final DailySeries carriers;
        final int confirmed;
        final List<Inbound> routes = new ArrayList<>();

        /** Its imports so far without the measure, each grown since it came (W). */
        final double[] grownImports = new double[alternatives.size()];

        final double[] remaining = new double[alternatives.size()];
        final double[][] history = new double[alternatives.size()][days.length()];

        /** The part of its people who carry the variant and travel today. The extra last entry is without the measure. */
        final double[] sending = new double[alternatives.size() + 1];

        Traced(Place place, ShareTrack track, DailySeries carriers, int confirmed) {
            this.share = track.logit().map(Logit::toShare);
            this.infected = place.infected();
            this.carriers = carriers;
            this.confirmed = confirmed;
            Arrays.fill(remaining, 1);
        }

        void send(int day) {
            for (int i = 0; i < remaining.length; i++) {
                double odds = 1 + share.on(day) * (remaining[i] - 1);
                sending[i] = odds > 0 ? carriers.on(day) * remaining[i] / odds : 0;
            }
            sending[remaining.length] = carriers.on(day);
        }

        void receive(int day) {
            var covered = new double[sending.length];
            var others = new double[sending.length];
            for (var route : routes) {
                double travellers = route.link.travellersOn(day);
                var sums = route.isCovered ? covered : others;
                var sent = route.origin.sending;
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += travellers * sent[i];
                }
            }
            // A fraction of a traveller starts no chain, so the days before the variant is likely to be there count for
            // little.
            double isThere = day >= confirmed ? 1 : Presence.chanceAt(share.on(day), infected.on(day));
            double odds = share.on(day) / (1 - share.on(day));
            for (int i = 0; i < remaining.length; i++) {
                var alternative = alternatives.get(i);
                double without = alternative.importsWithout(covered[remaining.length], others[remaining.length]);
                double added = isThere * without / infected.on(day);
                grownImports[i] = grownImports[i] * dailyGrowth + added;
                if (added > 0) {
                    double fresh = added / grownImports[i];
                    if (alternative.trustsLocalShare()) {
                        fresh -= isThere * Math.max(0, fresh - added / odds);
                    }
                    remaining[i] +=
                            fresh * (alternative.importsWith(covered[i], others[i], day) / without - remaining[i]);
                }
                history[i][day - days.first()] = remaining[i];
            }
        }
    }

    Remaining(
            ShareNowcast nowcast,
            List<PresenceCurve> presence,
            Restriction restriction,
            List<Alternative> alternatives) {
        this.alternatives = alternatives;
        this.days = nowcast.days();
        this.dailyGrowth = FastMath.exp(nowcast.growthWhileRising().perDay());
        var confirmed = new HashMap<String, Integer>();
        for (var place : presence) {
            if (place.confirmed() != null) {
                confirmed.put(place.location(), Days.day(place.confirmed()));
            }
        }
        for (var place : nowcast.places()) {
            var location = place.location();
            nowcast.track(location)
                    .ifPresent(track -> places.put(
                            location,
                            new Traced(
                                    place,
                                    track,
                                    nowcast.carriers(place),
                                    confirmed.getOrDefault(location, Integer.MAX_VALUE))));
        }
        places.forEach((location, place) -> {
            for (var link : nowcast.routesThatSeed(location)) {
                var origin = places.get(link.origin());
                if (origin != null) {
                    place.routes.add(new Inbound(link, origin, restriction.covers(link.origin(), location)));
                }
            }
        });
        var all = List.copyOf(places.values());
        days.stream().forEach(day -> {
            all.forEach(place -> place.send(day));
            all.parallelStream().forEach(place -> place.receive(day));
        });
    }

    /** On each day. It is 1 throughout where there is no sign of the variant. */
    IntToDoubleFunction in(String location, Alternative alternative) {
        var place = places.get(location);
        if (place == null) {
            return day -> 1;
        }
        var history = place.history[alternatives.indexOf(alternative)];
        return day -> history[day - days.first()];
    }

    /** The same for the introductions so far of the papers' risk, whose origins are as reported whatever is done. */
    static IntToDoubleFunction ofRisk(RiskCurve all, @Nullable RiskCurve byCoveredRoutes, Alternative alternative) {
        if (byCoveredRoutes == null) {
            return day -> 1;
        }
        var covered = byCoveredRoutes.daily();
        var others = all.daily().plus(covered.times(-1)).map(rest -> Math.max(0, rest));
        var without = DailySeries.of(covered.days(), day -> alternative.importsWithout(covered.on(day), others.on(day)))
                .cumulative();
        var with = DailySeries.of(covered.days(), day -> alternative.importsWith(covered.on(day), others.on(day), day))
                .cumulative();
        return day -> without.on(day) > 0 ? with.on(day) / without.on(day) : 1;
    }
}
