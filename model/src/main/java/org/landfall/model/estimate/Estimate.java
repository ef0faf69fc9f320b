package org.landfall.model.estimate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.importation.Importation;
import org.landfall.model.importation.PartialSums;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Watch;

/**
 * A watch's whole result.
 *
 * @param dataDate the last day that any of its origins' admissions cover, or else that any sequences do
 * @param risks in order of destination
 * @param shares in order of location
 * @param presence in order of location
 */
public record Estimate(
        Watch watch,
        @Nullable LocalDate dataDate,
        List<RiskCurve> risks,
        List<ShareCurve> shares,
        List<PresenceCurve> presence,
        List<Note> notes) {
    /** How much of the question could be answered. */
    public enum State {
        COMPLETE,
        /** Some origins, routes or curves are left out for lack of data. */
        PARTIAL,
        /** There are no results, and the notes say what is lacking. */
        LACKING
    }

    public Estimate {
        risks = List.copyOf(risks);
        shares = List.copyOf(shares);
        presence = List.copyOf(presence);
        notes = List.copyOf(notes);
    }

    /** With no results, and notes that say why. */
    public static Estimate empty(Watch watch, List<Note> notes) {
        return new Estimate(watch, null, List.of(), List.of(), List.of(), notes);
    }

    public static Estimate of(Watch watch, Evidence evidence) {
        return new Estimator(watch, evidence, new PartialSums()).whole();
    }

    public static Estimate ofRiskAlone(Watch watch, Evidence evidence) {
        return new Estimator(watch, evidence, new PartialSums()).riskAlone();
    }

    /** The same results, led by a note that they could not be brought up to date. */
    public Estimate stale(String why) {
        return new Estimate(
                watch,
                dataDate,
                risks,
                shares,
                presence,
                Stream.concat(Stream.of(new Note(Note.STALE, true, why)), notes.stream())
                        .toList());
    }

    public boolean isStale() {
        return notes.stream().anyMatch(note -> note.code().equals(Note.STALE));
    }

    /** With the curves of these locations alone. */
    public Estimate only(Set<String> locations) {
        return new Estimate(
                watch,
                dataDate,
                risks.stream()
                        .filter(risk -> locations.contains(risk.destination()))
                        .toList(),
                shares.stream()
                        .filter(share -> locations.contains(share.location()))
                        .toList(),
                presence.stream()
                        .filter(place -> locations.contains(place.location()))
                        .toList(),
                notes);
    }

    /** The days of its presence, or else of its risk. Empty if it has no results. */
    public Optional<Days> days() {
        return Stream.concat(
                        presence.stream().map(place -> place.introductions().days()),
                        risks.stream().map(risk -> risk.daily().days()))
                .findFirst();
    }

    public State state() {
        if (risks.isEmpty() && presence.isEmpty()) {
            return State.LACKING;
        }
        return notes.stream().anyMatch(Note::lacking) ? State.PARTIAL : State.COMPLETE;
    }

    /** Where every curve stands against each of the watch's thresholds, in order of place. */
    public List<Signal> signals() {
        var signals = new ArrayList<Signal>();
        var mainOrigins = new HashMap<String, String>();
        for (var risk : risks) {
            risk.mainOrigin().ifPresent(origin -> mainOrigins.put(risk.destination(), origin));
            var probability = risk.probability();
            var trusted = risk.trustedIntroductions().map(Importation::probabilityOfAny);
            for (double threshold : watch.thresholds()) {
                var trigger = new Trigger(watch.id(), risk.destination(), Trigger.Measure.RISK, threshold);
                signals.add(Signal.of(trigger, probability, trusted, mainOrigins.get(risk.destination())));
            }
        }
        for (var place : presence) {
            place.mainSource().ifPresent(source -> mainOrigins.putIfAbsent(place.location(), source));
            signals.addAll(signalsOf(place));
        }
        for (var share : withShareAlerts()) {
            for (double threshold : watch.shareThresholds()) {
                var trigger = new Trigger(watch.id(), share.location(), Trigger.Measure.SHARE, threshold);
                signals.add(
                        Signal.of(trigger, share.share(), share.share().value(), mainOrigins.get(share.location())));
            }
        }
        signals.sort(Comparator.comparing(signal -> signal.trigger().destination()));
        return signals;
    }

    private List<Signal> signalsOf(PresenceCurve place) {
        var signals = new ArrayList<Signal>();
        for (double threshold : watch.presenceThresholds()) {
            signals.add(Signal.ofPresence(
                    new Trigger(watch.id(), place.location(), Trigger.Measure.PRESENCE, threshold),
                    place.probability(),
                    place));
        }
        if (!signals.isEmpty()) {
            signals.add(Signal.ofPresence(
                    new Trigger(watch.id(), place.location(), Trigger.Measure.CONFIRMED, 1),
                    place.confirmation(),
                    place));
        }
        return signals;
    }

    /** A watch with a start alerts on share only where something was reported: a route from its origins, or the variant. */
    private List<ShareCurve> withShareAlerts() {
        var destinations = risks.stream().map(RiskCurve::destination).collect(Collectors.toSet());
        return shares.stream()
                .filter(share -> watch.start() == null
                        || destinations.contains(share.location())
                        || share.sequences().stream().anyMatch(seen -> seen.share() > 0))
                .toList();
    }

    /** The signals that reach their threshold, in the forecast or before. */
    public List<Signal> crossings() {
        return signals().stream().filter(signal -> signal.crossing() != null).toList();
    }
}
