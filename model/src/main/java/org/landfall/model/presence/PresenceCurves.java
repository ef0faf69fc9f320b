package org.landfall.model.presence;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.evidence.Reading;
import org.landfall.model.growth.Sightings;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.place.Country;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.share.Imports;
import org.landfall.model.share.Place;
import org.landfall.model.share.ShareNowcast;

/** Puts together the presence curves of one watch. Immutable once it is built. */
public final class PresenceCurves {
    private final ShareNowcast nowcast;
    private final Sightings sightings;
    private final Imports introductions;
    private final Days days;
    private final int today;
    private final Map<String, DailySeries> implied;
    private final Map<String, Map<String, Double>> received;
    private final Map<String, Double> sent = new HashMap<>();
    private final double exported;
    private final Map<String, Integer> confirmed = new HashMap<>();

    /**
     * @param today the last day that is not a forecast
     * @param earliest the first day on which the variant can have been sequenced
     */
    public PresenceCurves(ShareNowcast nowcast, Sightings sightings, Days days, int today, int earliest) {
        this.nowcast = nowcast;
        this.sightings = sightings;
        this.introductions = nowcast.introductions();
        this.days = days;
        this.today = today;
        var soFar = days.intersect(new Days(days.first(), today));
        this.implied = inEachPlace(place -> nowcast.track(place.location())
                .map(track -> Presence.impliedBy(track, place.infected()))
                .orElseGet(() -> DailySeries.of(days, day -> 0)));
        this.received = inEachPlace(place -> introductions.byOrigin(place.location(), soFar));
        for (var place : nowcast.places()) {
            var location = place.location();
            requireNonNull(received.get(location)).forEach((origin, count) -> sent.merge(origin, count, Double::sum));
            Presence.confirmation(sightings, location, earliest, requireNonNull(implied.get(location)))
                    .ifPresent(sample -> {
                        // A sample's period may still be running. What is found in a region is in its country too.
                        int day = Math.max(
                                sample.days().first(), Math.min(sample.days().last(), today));
                        Stream.of(location, Country.codeOf(location))
                                .forEach(where -> confirmed.merge(where, day, Math::min));
                    });
        }
        this.exported = new TreeMap<>(sent).values().stream().reduce(0.0, Double::sum);
    }

    /** Whether a place's sequences confirm the variant, on any day. */
    public boolean isConfirmed(String location) {
        return confirmed.containsKey(location);
    }

    public PresenceCurve of(Place place) {
        var location = place.location();
        int since = confirmed.getOrDefault(location, Integer.MAX_VALUE);
        var chance = requireNonNull(implied.get(location));
        var sequenced = Reading.daily(sightings.in(location).all());
        var all = introductions.into(location).during(days);
        var total = all.cumulative();
        var modelled = introductions.modelledInto(location).during(days).cumulative();

        return new PresenceCurve(
                location,
                Curve.withoutInterval(
                        DailySeries.of(days, day -> day >= since ? 1 : chance.on(day)),
                        days.stream()
                                .mapToObj(day -> Basis.of(day, today, day >= since || sequenced.isKnownOn(day)))
                                .toList()),
                since <= days.last() ? Days.date(since) : null,
                all,
                DailySeries.of(days, day -> total.on(day) > 0 ? modelled.on(day) / total.on(day) : 0),
                RiskCurve.Source.largest(requireNonNull(received.get(location))),
                exported > 0 ? sent.getOrDefault(location, 0.0) / exported : 0,
                place.infections().source());
    }

    private <T> Map<String, T> inEachPlace(Function<Place, T> result) {
        return List.copyOf(nowcast.places()).parallelStream().collect(Collectors.toMap(Place::location, result));
    }
}
