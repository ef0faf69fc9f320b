package org.landfall.model.share;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.landfall.model.growth.Advantage;
import org.landfall.model.growth.Departure;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.growth.Sightings;
import org.landfall.model.infection.InfectionSources;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;
import org.landfall.model.travel.Link;
import org.landfall.model.travel.TravelNetwork;
import org.landfall.model.watch.Watch;

/**
 * The variant's share in every place at once, by the steps under "Share and presence" in {@code docs/model.md}. Each
 * place sends the variant on by its share, so shares and imports are worked out in turn until they agree. Immutable once
 * it is built.
 */
public final class ShareNowcast {
    /** Each pass carries the variant one country further, and the scores stop changing after three. */
    private static final int PASSES = 5;

    /** The last passes leave the level of travel alone, so that the calibration can settle on it. */
    private static final int PASSES_THAT_LEARN_TRAVEL = 3;

    /** Two standard deviations of its prior. A misfit beyond that is not travel's, and stays in the calibration. */
    private static final double LARGEST_TRAVEL_LEVEL = 50;

    /** In choosing the seed, a share counts for e times as much as one this many days later. */
    private static final double SEED_DISCOUNT_DAYS = 100;

    private final Days days;
    private final TravelNetwork network;
    private final Sightings sightings;
    private final Advantage advantage;
    private final Departure departure;
    private final double travellingFraction;
    private final SortedMap<String, Place> places = new TreeMap<>();
    private final Optional<String> seed;

    /** The uncertainty of a place that has no sequences, around a path of zeros. */
    private final ShareTrack unsequenced;

    private final Map<String, DailySeries> importsOfAnyVariant;
    private final Map<String, ShareTrack> tracks = new HashMap<>();
    private Map<String, DailySeries> paths = Map.of();
    private Calibration calibration;
    private double travelLevel = 1;
    private @Nullable Advantage whileRising;

    /** @param today the day for which each place's source of infections is named */
    public ShareNowcast(
            Watch watch,
            TravelNetwork network,
            Sightings sightings,
            InfectionSources infections,
            Days days,
            int today) {
        this.days = days;
        this.network = network;
        this.sightings = sightings;
        this.advantage = Advantage.current(sightings.byPlace().values());
        this.departure = Departure.fromImportPath(advantage);
        this.travellingFraction = watch.disease().travellingFraction();
        this.unsequenced = ShareTrack.fit(DailySeries.of(days, day -> 0), departure, List.of());
        this.calibration = Calibration.none(days);
        for (var location : network.places()) {
            var samples = sightings.in(location).withoutStray().stream()
                    .filter(sample -> days.contains((int) sample.days().middle()))
                    .toList();
            places.put(
                    location,
                    new Place(location, network.population(location), infections.in(location, today), samples));
        }
        var found = places.values().stream().filter(Place::hasDetections).toList();
        this.seed = found.stream().max(Comparator.comparingDouble(this::lead)).map(Place::location);
        var anyVariant = imports(
                forEach(places.values(), place -> Optional.of(place.infections().prevalence())));
        this.importsOfAnyVariant = forEach(places.values(), place -> Optional.of(anyVariant.into(place.location())));
        tracks.putAll(forEach(
                found, place -> Optional.of(ShareTrack.fitAlone(sightings.in(place.location()), advantage, days))));
        for (int pass = 0; pass < PASSES; pass++) {
            followImports();
            // The first pass starts from no calibration at all.
            for (int round = pass == 0 ? 3 : 1; round > 0; round--) {
                calibrate();
            }
            tracks.putAll(forEach(
                    importers(), place -> Optional.of(place.samples().isEmpty() ? prior(place) : posterior(place))));
            if (pass < PASSES_THAT_LEARN_TRAVEL) {
                double fitted = travelLevel * FastMath.exp(calibration.shift().on(calibration.lastInformed()));
                travelLevel = Math.max(1 / LARGEST_TRAVEL_LEVEL, Math.min(LARGEST_TRAVEL_LEVEL, fitted));
            }
        }
    }

    public Days days() {
        return days;
    }

    /** Today's growth, or that of the whole rise if that was faster. It is fitted when it is first asked for. */
    public synchronized Advantage growthWhileRising() {
        if (whileRising == null) {
            whileRising = Advantage.fit(sightings.byPlace().values())
                    .filter(rise -> rise.perDay() > advantage.perDay())
                    .orElse(advantage);
        }
        return whileRising;
    }

    /** The routes whose travellers explain a place's share. The seed has none. */
    public List<Link> routesThatSeed(String location) {
        return paths.containsKey(location) ? network.into(location) : List.of();
    }

    /** The fraction of those who leave a place that carry the variant, times the level of travel. The place must have a track. */
    public DailySeries carriers(Place place) {
        return prevalenceOfVariant(place).orElseThrow().times(travelLevel * travellingFraction);
    }

    /** In order. */
    public Collection<Place> places() {
        return Collections.unmodifiableCollection(places.values());
    }

    /** With the error that all places share, as far as its own sequences leave that in doubt (equation 10). Empty where there is no sign of the variant. */
    public Optional<ShareTrack> track(String location) {
        return Optional.ofNullable(tracks.get(location)).map(track -> {
            if (!paths.containsKey(location)) {
                return track;
            }
            var inDoubt = track.logitSd()
                    .times(unsequenced.logitSd().map(sd -> 1 / sd))
                    .atMost(1);
            return track.widenedBy(calibration.shiftSd().times(inDoubt));
        });
    }

    public ShareCurve.Support support(Place place) {
        if (place.samples().isEmpty() || !tracks.containsKey(place.location())) {
            return ShareCurve.Support.IMPORTATION;
        }
        return paths.containsKey(place.location()) ? ShareCurve.Support.BOTH : ShareCurve.Support.SEQUENCES;
    }

    /** The travellers who carry the variant, by the final shares and level of travel. */
    public Imports introductions() {
        return imports(forEach(
                places.values(), place -> prevalenceOfVariant(place).map(prevalence -> prevalence.times(travelLevel))));
    }

    /** What all travel is multiplied by to explain the sequences (m). Empty if only the seed has any. */
    public OptionalDouble travelLevel() {
        return importers().stream().allMatch(place -> place.samples().isEmpty())
                ? OptionalDouble.empty()
                : OptionalDouble.of(travelLevel);
    }

    /** How early and how firmly a place had a high share. The seed is the one that leads, since imports cannot explain it. */
    private double lead(Place place) {
        return place.samples().stream()
                .mapToDouble(sample -> sample.value()
                        * sample.days().length()
                        * FastMath.log1p(sample.detections())
                        * FastMath.exp((days.first() - sample.days().middle()) / SEED_DISCOUNT_DAYS))
                .sum();
    }

    /** Equations 5 and 6, for every place but the seed. */
    private void followImports() {
        var variant = imports(forEach(places.values(), this::prevalenceOfVariant));
        paths = forEach(places.values(), place -> {
            if (seed.equals(Optional.of(place.location()))) {
                return Optional.empty();
            }
            var perInfected = place.infected().map(infected -> travelLevel / infected);
            return ImportPath.of(
                    variant.into(place.location()).times(perInfected),
                    of(place, importsOfAnyVariant).times(perInfected),
                    advantage.perDay());
        });
    }

    /** Equation 7. Each place that sequences is first fitted around its path as last calibrated. */
    private void calibrate() {
        var sequencing =
                importers().stream().filter(place -> !place.samples().isEmpty()).toList();
        tracks.putAll(forEach(sequencing, place -> Optional.of(posterior(place))));
        var rows = sequencing.parallelStream()
                .map(place ->
                        Calibration.Row.of(of(place, paths), prior(place), of(place, tracks), place.lastSequenced()))
                .toList();
        if (!rows.isEmpty()) {
            calibration = Calibration.fit(rows, -FastMath.log(travelLevel), advantage);
        }
    }

    /** Equations 8 and 9. */
    private ShareTrack posterior(Place place) {
        var before = tracks.get(place.location());
        var expected = prior(place).logit();
        return before == null
                ? ShareTrack.fit(expected, departure, place.samples())
                : before.refit(expected, departure, place.samples());
    }

    private ShareTrack prior(Place place) {
        return unsequenced.along(calibration.applyTo(of(place, paths)));
    }

    private List<Place> importers() {
        return places.values().stream()
                .filter(place -> paths.containsKey(place.location()))
                .toList();
    }

    private Optional<DailySeries> prevalenceOfVariant(Place place) {
        return Optional.ofNullable(tracks.get(place.location()))
                .map(track -> track.logit()
                        .map(Logit::toShare)
                        .times(place.infections().prevalence()));
    }

    private Imports imports(Map<String, DailySeries> prevalence) {
        return new Imports(network, days, prevalence, travellingFraction);
    }

    private static <T> T of(Place place, Map<String, T> byLocation) {
        return requireNonNull(byLocation.get(place.location()));
    }

    /** By location. The places are worked on in parallel, and none of the results depends on their order. */
    private static <T> Map<String, T> forEach(Collection<Place> places, Function<Place, Optional<T>> result) {
        return List.copyOf(places).parallelStream()
                .flatMap(place -> result.apply(place).map(some -> Map.entry(place.location(), some)).stream())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
