package org.landfall.reports.page;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.place.Country;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.screen.Doubt;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;

/**
 * A watch's results in the shapes that the page draws: a light overview of all places, and one place in full. Every
 * daily list starts on the watch's first day, but those of the papers' risk may end sooner than the others.
 */
public final class WatchView {
    private final Estimate estimate;
    private final Map<String, PresenceCurve> presence;
    private final Map<String, RiskCurve> risks;
    private final Map<String, ShareCurve> shares;

    public WatchView(Estimate estimate) {
        this.estimate = estimate;
        this.presence = byPlace(estimate.presence(), PresenceCurve::location);
        this.risks = byPlace(estimate.risks(), RiskCurve::destination);
        this.shares = byPlace(estimate.shares(), ShareCurve::location);
    }

    public SortedSet<String> codes() {
        var codes = new TreeSet<>(presence.keySet());
        codes.addAll(risks.keySet());
        codes.addAll(shares.keySet());
        return codes;
    }

    public ObjectNode overview() {
        var watch = estimate.watch();
        var json = JsonNodeFactory.instance
                .objectNode()
                .put("variant", watch.variant())
                .put(
                        "start",
                        estimate.days().map(days -> days.start().toString()).orElse(null))
                .put("days", estimate.days().map(Days::length).orElse(0))
                .put("data_date", Objects.toString(estimate.dataDate(), null))
                .put(
                        "sequences_to",
                        lastSequenced().map(day -> Days.date(day).toString()).orElse(null))
                .put(
                        "origin_names",
                        watch.origins().isEmpty()
                                ? "any origin"
                                : Words.list(watch.origins().stream()
                                        .map(Country::nameOf)
                                        .toList()))
                .put("source_rule", Exporters.RULE);
        watch.origins().forEach(json.putArray("origins")::add);
        var notes = json.putArray("notes");
        estimate.notes()
                .forEach(note -> notes.addObject()
                        .put("lacking", note.lacking())
                        .put("doubt", note.code().startsWith(Doubt.CODE_PREFIX))
                        .put("text", note.text()));
        leadingCurve().ifPresent(curve -> json.put("today", todayFromStart(curve)));
        if (!estimate.risks().isEmpty()) {
            addRiskDates(json);
        }
        var exporters = new Exporters(estimate.presence());
        var places = json.putArray("places");
        for (var code : codes()) {
            places.add(viewOf(code)
                    .summary()
                    .put("source", exporters.isSource(code))
                    .put("main_source_of", exporters.placesSuppliedBy(code)));
        }
        return json;
    }

    /** The code must be one of {@link #codes}. */
    public ObjectNode place(String code) {
        return viewOf(code).detail();
    }

    private PlaceView viewOf(String code) {
        return new PlaceView(code, presence.get(code), shares.get(code), risks.get(code));
    }

    /** The curve whose today is the day that the results are for. */
    private Optional<Curve> leadingCurve() {
        return Stream.concat(
                        estimate.presence().stream().map(PresenceCurve::probability),
                        estimate.risks().stream().map(RiskCurve::introductions))
                .findFirst();
    }

    private Optional<Integer> lastSequenced() {
        return estimate.shares().stream()
                .flatMap(share -> share.sequences().stream())
                .map(seen -> seen.days().last())
                .max(Integer::compare);
    }

    private void addRiskDates(ObjectNode json) {
        var curve = estimate.risks().get(0).introductions();
        int observed = estimate.risks().stream()
                .mapToInt(risk -> risk.bases().lastIndexOf(Basis.OBSERVED))
                .min()
                .orElseThrow();
        json.put("risk_today", todayFromStart(curve))
                .put(
                        "observed_to",
                        observed < 0
                                ? null
                                : curve.days().start().plusDays(observed).toString());
    }

    private static int todayFromStart(Curve curve) {
        return curve.today() - curve.days().first();
    }

    private static <T> Map<String, T> byPlace(List<T> curves, Function<T, String> place) {
        return curves.stream().collect(Collectors.toMap(place, curve -> curve));
    }
}
