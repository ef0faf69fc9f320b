package org.landfall.model.share;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Advantage;
import org.landfall.model.growth.Detections;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Band;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;
import org.landfall.model.watch.Watch;

/**
 * One estimate of each location's share, which rests on importation where it has no sequences and on its sequences as
 * they come. Every day's arrivals add to the variant's odds, and the odds grow at the rate pooled from all locations.
 * That path is the prior which a location's sequences bend. Travel data misses much, so the path is first moved by as
 * much as the locations that do sequence have had to move theirs.
 */
public final class ShareNowcast {
    /** How far one destination's imports are off, in log odds, once the error that all share is taken out. */
    private static final double IMPORT_ERROR_SD = 1;

    private static final int CALIBRATION_ROUNDS = 6;

    /** Travel did not begin on the watch's first day: the odds start with this many days of the first arrivals. */
    private static final int HEAD_START_DAYS = 14;

    /** Sequences after a watch's last day still say where the share was on it. */
    private static final int HINDSIGHT_DAYS = 28;

    /** After this many days, a place that has stopped reporting admissions counts as having none. */
    private static final int LONGEST_PROJECTION = 60;

    private static final int YEAR = 365;

    private final Days days;
    private final Days tracked;
    private final int dataDay;
    private final Evidence evidence;
    private final Map<String, Detections> detections = new TreeMap<>();
    private final Map<String, List<Reading>> sequenced = new HashMap<>();
    private final Map<String, Epidemic> epidemics = new TreeMap<>();
    private final Advantage advantage;
    private final double infectedAtOneAdmissionADay;

    /** How uncertain the log odds are where there are no sequences. */
    private final DailySeries unaidedSd;

    public ShareNowcast(Watch watch, Days days, int dataDay, Evidence evidence) {

        this.days = days;
        this.tracked = new Days(days.first(), days.last() + HINDSIGHT_DAYS);
        this.dataDay = dataDay;
        var disease = watch.disease();
        this.infectedAtOneAdmissionADay =
                disease.longestInfection() / (disease.hospitalisedFraction() * disease.symptomaticFraction());
        this.evidence = evidence;
        for (var place : evidence.places()) {
            detections.put(
                    place.location(),
                    Detections.of(place.shares().stream()
                            .filter(reading -> reading.days().first() <= tracked.last())
                            .toList()));
            if (!place.admissions().isEmpty()) {
                epidemics.put(place.location(), Epidemic.of(place, days, watch));
            }
        }
        detections.forEach((location, found) -> sequenced.put(
                location,
                found.withoutStray().stream()
                        .filter(reading -> reading.days().overlaps(tracked))
                        .toList()));
        this.advantage = Advantage.fit(detections.values()).orElse(Advantage.UNKNOWN);
        this.unaidedSd = ShareTrack.fit(DailySeries.of(tracked, day -> 0), IMPORT_ERROR_SD, advantage, List.of())
                .logitSd();
    }

    /** For every destination, and every other location whose sequences show the variant, in order. */
    public List<ShareCurve> curves(List<RiskCurve> risks) {
        var assumed = assumedInfected();
        var paths = new TreeMap<String, DailySeries>();
        risks.forEach(risk -> importPath(risk, assumed).ifPresent(path -> paths.put(risk.destination(), path)));
        var tracks = new ConcurrentHashMap<String, ShareTrack>();
        var correction = calibrate(paths, tracks);
        var curves = new ConcurrentSkipListMap<String, ShareCurve>();
        List.copyOf(paths.entrySet()).parallelStream().forEach(path -> {
            var location = path.getKey();
            var track = track(location, correction.applyTo(path.getValue()), tracks);
            // The common error counts only as far as a location's own sequences leave it in doubt.
            var inDoubt = track.logitSd().times(unaidedSd.map(sd -> 1 / sd));
            var support = sharesOf(location).isEmpty() ? ShareCurve.Support.IMPORTATION : ShareCurve.Support.BOTH;
            curves.put(location, curve(location, track.widenedBy(correction.sd().times(inDoubt)), support));
        });
        detections.forEach((location, found) -> {
            if (!curves.containsKey(location) && !found.invasion().isEmpty()) {
                var since = new Days(
                        Math.min(tracked.first(), found.invasion().get(0).days().first()), tracked.last());
                curves.put(
                        location,
                        curve(location, ShareTrack.fitAlone(found, advantage, since), ShareCurve.Support.SEQUENCES));
            }
        });
        risks.forEach(risk -> curves.computeIfAbsent(risk.destination(), this::noSign));
        return List.copyOf(curves.values());
    }

    /** Empty if nothing is expected to have arrived. */
    private Optional<DailySeries> importPath(RiskCurve risk, Function<Surveillance, DailySeries> assumed) {
        var arrivals = risk.trustedIntroductions().rises();
        var first = arrivals.firstDayAtLeast(Double.MIN_NORMAL);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        var place = evidence.place(risk.destination());
        // No admissions does not mean no infections, so a little is added to keep a quiet spell from inflating the
        // odds.
        var infected = infected(place).orElse(assumed.apply(place)).unknownAsZero();
        var perInfected = arrivals.times(infected.map(people -> 1 / (people + infectedAtOneAdmissionADay)));
        int start = first.getAsInt();
        var path = new double[tracked.length()];
        double logOdds = FastMath.log(HEAD_START_DAYS * perInfected.on(start));
        for (int day = tracked.first(); day <= tracked.last(); day++) {
            if (day > start) {
                logOdds = Logit.logOfSum(
                        logOdds + advantage.perDay(), FastMath.log(perInfected.on(Math.min(day, days.last()))));
            }
            path[day - tracked.first()] = logOdds + advantage.perDay() * Math.min(0, day - start);
        }
        return Optional.of(DailySeries.from(tracked.first(), path));
    }

    private ImportCorrection calibrate(Map<String, DailySeries> paths, Map<String, ShareTrack> tracks) {
        var sequencing = paths.keySet().stream()
                .filter(location -> !sharesOf(location).isEmpty())
                .toList();
        var correction = ImportCorrection.none(tracked);
        for (int round = 0; round < CALIBRATION_ROUNDS && !sequencing.isEmpty(); round++) {
            var soFar = correction;
            var witnesses = sequencing.parallelStream()
                    .map(location -> {
                        var path = requireNonNull(paths.get(location));
                        var expected = soFar.applyTo(path);
                        return ImportCorrection.Witness.of(
                                path, expected, unaidedSd, track(location, expected, tracks), lastSequenced(location));
                    })
                    .toList();
            correction = ImportCorrection.from(witnesses, tracked, advantage);
        }
        return correction;
    }

    private int lastSequenced(String location) {
        var shares = sharesOf(location);
        return Math.max(tracked.first(), Math.min(tracked.last(), (int)
                shares.get(shares.size() - 1).days().middle()));
    }

    /** Each fit is kept among the tracks, for the location's next one to start from. */
    private ShareTrack track(String location, DailySeries path, Map<String, ShareTrack> tracks) {
        var before = tracks.get(location);
        var track = before == null
                ? ShareTrack.fit(path, IMPORT_ERROR_SD, advantage, sharesOf(location))
                : before.refit(path, IMPORT_ERROR_SD, advantage, sharesOf(location));
        tracks.put(location, track);
        return track;
    }

    private ShareCurve curve(String location, ShareTrack track, ShareCurve.Support support) {
        var whole = track.share();
        var band = whole.map(series -> series.during(days));
        int today = Math.max(days.first(), Math.min(dataDay, days.last()));
        double growth = track.logit().on(today + 1) - track.logit().on(today);
        double reach = Band.Z_95 * track.growthSd().on(today);
        var takeover = new ShareCurve.Takeover(
                growth,
                growth - reach,
                growth + reach,
                dominance(whole.value(), growth),
                dominance(whole.upper(), growth + reach),
                dominance(whole.lower(), growth - reach));
        return curve(location, band, support, takeover);
    }

    /** With no arrivals and no detections the share is put at zero, and there is nothing to base an upper end on. */
    private ShareCurve noSign(String location) {
        var zero = DailySeries.of(days, day -> 0);
        return curve(location, new Band(zero, zero, unknown()), ShareCurve.Support.IMPORTATION, null);
    }

    private ShareCurve curve(
            String location, Band share, ShareCurve.Support support, ShareCurve.@Nullable Takeover takeover) {
        var place = evidence.place(location);
        var reported = Reading.daily(place.shares());
        var bases = days.stream()
                .mapToObj(day -> Basis.of(day, dataDay, reported.isKnownOn(day)))
                .toList();
        var prevalence = Epidemic.prevalence(share.value().times(infected(place)), place);
        return new ShareCurve(
                location,
                new Curve(share.value(), share.lower(), share.upper(), bases),
                prevalence,
                unknown(),
                support,
                ShareCurve.sequenced(place, days),
                takeover);
    }

    /** Past the days that are tracked, the odds are taken to go on growing as they do now. */
    private @Nullable LocalDate dominance(DailySeries share, double growth) {
        var reached = share.firstDayAtLeast(0.5);
        if (reached.isPresent()) {
            return Days.date(reached.getAsInt());
        }
        double wait = Math.ceil(-Logit.of(share.on(tracked.last())) / growth);
        return growth > 0 && wait <= YEAR - HINDSIGHT_DAYS ? Days.date(tracked.last() + (int) wait) : null;
    }

    /** For a place without admissions: the rate of infection over all that have them, and if need be their mean population. */
    private Function<Surveillance, DailySeries> assumedInfected() {
        var known = evidence.places().stream()
                .filter(place -> place.population() != null && epidemics.containsKey(place.location()))
                .toList();
        var infected = DailySeries.of(days, day -> 0);
        var people = infected;
        for (var place : known) {
            double population = requireNonNull(place.population());
            var own = infected(place);
            infected = infected.plus(own.unknownAsZero());
            people = people.plus(own.map(count -> Double.isNaN(count) ? 0 : population));
        }
        var rate = infected.times(people.map(count -> 1 / count));
        double meanPopulation = known.stream()
                .mapToDouble(place -> requireNonNull(place.population()))
                .average()
                .orElseThrow();
        double meanRate = rate.meanDuring(days);
        return place -> rate.map(ofAll -> Double.isNaN(ofAll) ? meanRate : ofAll)
                .times(requireNonNullElse(place.population(), meanPopulation));
    }

    private DailySeries infected(Surveillance place) {
        var epidemic = epidemics.get(place.location());
        return epidemic == null
                ? unknown()
                : DailySeries.of(
                        days,
                        day -> day > place.dataDay() + LONGEST_PROJECTION
                                ? DailySeries.UNKNOWN
                                : epidemic.infected().on(day));
    }

    private List<Reading> sharesOf(String location) {
        return sequenced.getOrDefault(location, List.of());
    }

    private DailySeries unknown() {
        return DailySeries.of(days, day -> DailySeries.UNKNOWN);
    }
}
