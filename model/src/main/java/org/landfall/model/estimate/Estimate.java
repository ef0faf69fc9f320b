package org.landfall.model.estimate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.importation.Arrivals;
import org.landfall.model.importation.Origin;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * A watch's whole result.
 *
 * @param dataDate the last day that any of its origins' admissions cover; null if it has no usable origin
 * @param risks in order of destination
 */
public record Estimate(Watch watch, @Nullable LocalDate dataDate, List<RiskCurve> risks, List<Note> notes) {
    /** How much of the question could be answered. */
    public enum State {
        COMPLETE,
        /** Some origins or routes are left out for lack of data. */
        PARTIAL,
        /** There are no results, and the notes say what is lacking. */
        LACKING
    }

    public Estimate {
        risks = List.copyOf(risks);
        notes = List.copyOf(notes);
    }

    public static Estimate of(Watch watch, Evidence evidence) {
        var notes = new Notes(watch.variant());
        var origins = new Origins(watch, evidence, notes);
        var usable = origins.usable();
        if (usable.isEmpty()) {
            return new Estimate(watch, null, List.of(), notes.list());
        }
        int dataDay = usable.stream().mapToInt(Surveillance::dataDay).max().orElseThrow();
        var dataDate = Days.date(dataDay);
        int horizon = dataDay + watch.get(Parameter.HORIZON_DAYS);
        var days = watch.span().intersect(new Days(watch.span().first(), horizon));
        if (notes.addIf(days.isEmpty(), Notes.Reason.DATA_ENDS_EARLY, dataDate.toString())) {
            return new Estimate(watch, dataDate, List.of(), notes.list());
        }
        notes.addIf(
                watch.end() == null && days.last() < horizon,
                Notes.Reason.SPAN_USED_UP,
                days.end().toString());

        var arrivals = new TreeMap<String, Arrivals>();
        for (var place : usable) {
            origins.noteThinData(place, days);
            var origin = Origin.of(place, days, watch.disease());
            for (var route : origins.routes(place, days)) {
                arrivals.computeIfAbsent(route.destination(), to -> new Arrivals(to, days, dataDay, watch))
                        .add(origin, route);
            }
        }
        return new Estimate(
                watch, dataDate, arrivals.values().stream().map(Arrivals::curve).toList(), notes.list());
    }

    /** For a watch that a fault in Landfall itself kept from being computed. */
    public static Estimate failed(Watch watch, String cause) {
        var note = new Note("failed", true, "Landfall failed to compute this watch (" + cause + "); please report it");
        return new Estimate(watch, null, List.of(), List.of(note));
    }

    /** With the curves of these locations alone. */
    public Estimate only(Set<String> locations) {
        return new Estimate(
                watch,
                dataDate,
                risks.stream()
                        .filter(risk -> locations.contains(risk.destination()))
                        .toList(),
                notes);
    }

    public State state() {
        if (risks.isEmpty()) {
            return State.LACKING;
        }
        return notes.stream().anyMatch(Note::lacking) ? State.PARTIAL : State.COMPLETE;
    }

    /** Where every curve stands against each of the watch's thresholds, in order of destination. */
    public List<Signal> signals() {
        var signals = new ArrayList<Signal>();
        for (var risk : risks) {
            var probability = risk.probability();
            var mainOrigin = risk.sources().stream()
                    .findFirst()
                    .map(RiskCurve.Source::origin)
                    .orElse(null);
            for (double threshold : watch.thresholds()) {
                var trigger = new Trigger(watch.id(), risk.destination(), Trigger.Measure.RISK, threshold);
                signals.add(Signal.of(trigger, probability, mainOrigin));
            }
        }
        return signals;
    }

    /** The signals that reach their threshold, in the forecast or before. */
    public List<Signal> crossings() {
        return signals().stream().filter(signal -> signal.crossing() != null).toList();
    }
}
