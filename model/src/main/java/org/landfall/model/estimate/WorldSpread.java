package org.landfall.model.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.estimate.Notes.Reason;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.growth.Detections;
import org.landfall.model.growth.Sightings;
import org.landfall.model.infection.InfectionSources;
import org.landfall.model.infection.Infections;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.presence.PresenceCurves;
import org.landfall.model.series.Days;
import org.landfall.model.share.Place;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.share.ShareCurves;
import org.landfall.model.share.ShareNowcast;
import org.landfall.model.travel.TravelNetwork;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** One watch's shares and presence in every place, with notes on what they rest on. */
final class WorldSpread {
    /** Sequences older than this get a note. */
    private static final int OLD_SEQUENCES_DAYS = 28;

    private final Watch watch;
    private final Evidence evidence;
    private final Sightings sightings;
    private final Timeline timeline;
    private final Days days;
    private final int today;
    private final InfectionSources infections;
    private final ShareNowcast nowcast;
    private final PresenceCurves curves;
    private final List<Place> covered;
    private final List<PresenceCurve> presence;

    /** The variant must have been found. */
    WorldSpread(Watch watch, Evidence evidence, Sightings sightings, Timeline timeline, Days days, int today) {
        this.watch = watch;
        this.evidence = evidence;
        this.sightings = sightings;
        this.timeline = timeline;
        this.days = days;
        this.today = Math.max(days.first(), Math.min(today, days.last()));
        var tracked = timeline.tracked(days);
        var network = new TravelNetwork(watch, evidence);
        this.infections = new InfectionSources(watch, evidence, tracked);
        this.nowcast = new ShareNowcast(watch, network, sightings, infections, tracked, this.today);
        this.curves = new PresenceCurves(
                nowcast, sightings, days, today, timeline.earliest().orElseThrow());
        // Of a place with no route in and no sign of the variant, nothing is known.
        this.covered = nowcast.places().stream()
                .filter(place -> !network.into(place.location()).isEmpty()
                        || curves.isConfirmed(place.location())
                        || nowcast.track(place.location()).isPresent())
                .toList();
        this.presence = covered.parallelStream().map(curves::of).toList();
    }

    ShareNowcast nowcast() {
        return nowcast;
    }

    List<PresenceCurve> presence() {
        return presence;
    }

    List<ShareCurve> shares(ShareCurves shares) {
        return covered.parallelStream()
                .map(place -> nowcast.track(place.location())
                        .map(track -> shares.of(place, track, nowcast.support(place)))
                        .orElseGet(() -> shares.withNoSign(place.location())))
                .toList();
    }

    void addNotesTo(Notes notes) {
        if (sightings.byPlace().values().stream().noneMatch(Detections::hasTakenOff)) {
            notes.addText(Reason.NOT_TAKEN_OFF, "");
        }
        double all = presence.stream()
                .mapToDouble(place -> place.introductions().cumulative().on(today))
                .sum();
        double modelled = presence.stream()
                .mapToDouble(place -> place.introductions().cumulative().on(today)
                        * place.modelledFraction().on(today))
                .sum();
        if (modelled > 0) {
            boolean isAll = presence.stream()
                    .allMatch(place -> place.modelledFraction().on(today) == 1
                            || place.sources().isEmpty());
            notes.addText(Reason.TRAVEL_MODELLED, isAll ? "all" : Words.percent(modelled / all));
        }
        nowcast.travelLevel()
                .ifPresentOrElse(
                        level -> notes.addText(Reason.TRAVEL_LEVEL, Words.roughly(level)),
                        () -> notes.addText(Reason.TRAVEL_LEVEL_UNKNOWN, ""));
        if (timeline.lastSequenced() < today - OLD_SEQUENCES_DAYS) {
            notes.addText(
                    Reason.SEQUENCES_OLD, Days.date(timeline.lastSequenced()).toString());
        }
        covered.forEach(place -> noteInfections(place, notes));
        presence.forEach(place -> noteSequences(place, notes));
    }

    private void noteInfections(Place place, Notes notes) {
        var location = place.location();
        place.infections()
                .passedOver()
                .forEach((source, fault) -> notes.add(
                        fault == Infections.Fault.STOPPED ? Reason.SERIES_STOPPED : Reason.SERIES_TOO_LOW,
                        location,
                        Words.of(source)));
        if (place.infections().source() == Infections.Source.ASSUMED) {
            notes.add(Reason.INFECTIONS_ASSUMED, location);
            notes.state(Reason.INFECTIONS_ASSUMED, Words.roughly(100 * infections.assumedOn(today)));
        } else if (place.infections().source() == Infections.Source.CASES) {
            notes.add(Reason.CASES_USED, location);
            notes.state(Reason.CASES_USED, Words.roughly(100 * watch.get(Parameter.CASE_ASCERTAINMENT)));
        } else if (place.infections().source() == Infections.Source.ADMISSIONS && !watch.statesSeverity()) {
            notes.addText(Reason.SEVERITY_ASSUMED, "");
        }
        notes.addIf(evidence.place(location).population() == null, Reason.POPULATION_ASSUMED, location);
    }

    private void noteSequences(PresenceCurve place, Notes notes) {
        var location = place.location();
        sightings.outliersIn(location).stream()
                .filter(sample -> sample.days().overlaps(days))
                .forEach(sample -> notes.add(
                        Reason.OUTLYING_SAMPLES, location, sample.period().toString()));
        if (!curves.isConfirmed(location)) {
            Stream.concat(sightings.in(location).all().stream(), sightings.outliersIn(location).stream())
                    .filter(sample -> sample.value() > 0 && sample.days().first() <= days.last())
                    .findFirst()
                    .ifPresent(sample -> notes.add(
                            Reason.STRAYS_DO_NOT_CONFIRM,
                            location,
                            sample.period().toString()));
        }
    }
}
