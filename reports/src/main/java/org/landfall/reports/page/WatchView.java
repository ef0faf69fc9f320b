package org.landfall.reports.page;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.landfall.model.Words;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.Importation;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.place.Country;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;

/** A watch's results in the shapes that the page draws: a light overview of all places, and one place in full. */
public final class WatchView {
    private final Estimate estimate;
    private final Map<String, RiskCurve> risks;
    private final Map<String, ShareCurve> shares;

    public WatchView(Estimate estimate) {
        this.estimate = estimate;
        this.risks = estimate.risks().stream().collect(Collectors.toMap(RiskCurve::destination, risk -> risk));
        this.shares = estimate.shares().stream().collect(Collectors.toMap(ShareCurve::location, share -> share));
    }

    public SortedSet<String> codes() {
        var codes = new TreeSet<>(risks.keySet());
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
                .put("data_date", Objects.toString(estimate.dataDate(), null))
                .put(
                        "origin_names",
                        watch.origins().isEmpty()
                                ? "any origin"
                                : Words.list(watch.origins().stream()
                                        .map(Country::nameOf)
                                        .toList()))
                .put("days", 0);
        watch.origins().forEach(json.putArray("origins")::add);
        var notes = json.putArray("notes");
        estimate.notes()
                .forEach(
                        note -> notes.addObject().put("lacking", note.lacking()).put("text", note.text()));
        estimate.risks().stream().findFirst().map(RiskCurve::introductions).ifPresent(curve -> {
            int observed = estimate.risks().stream()
                    .mapToInt(risk -> risk.bases().lastIndexOf(Basis.OBSERVED))
                    .min()
                    .orElseThrow();
            json.put("days", curve.days().length())
                    .put("today", curve.today() - curve.days().first())
                    .put(
                            "observed_to",
                            observed < 0
                                    ? null
                                    : curve.days().start().plusDays(observed).toString());
        });
        json.putArray("places").addAll(codes().stream().map(this::summary).toList());
        return json;
    }

    /** The code must be one of {@link #codes}. */
    public ObjectNode place(String code) {
        var json = named(code);
        var risk = risks.get(code);
        if (risk != null) {
            json.set("risk", curve(risk.probability()));
            var detected = risk.detected();
            if (detected != null) {
                var channels = json.putObject("detected");
                channels.set("border", Figures.of(detected.border()));
                channels.set("hospital", Figures.of(detected.hospital()));
                channels.set("community", Figures.of(detected.community()));
                channels.set("any", Figures.of(detected.any()));
                channels.set(
                        "unnoticed",
                        Figures.of(detected.unnoticed(risk.probability().value())));
            }
            json.set("filled", Figures.of(risk.filledFraction()));
            json.set("stray", Figures.of(risk.strayFraction()));
            json.putArray("origins")
                    .addAll(risk.sources().stream()
                            .map(source -> named(source.origin()).put("fraction", source.fraction()))
                            .toList());
        }
        var share = shares.get(code);
        if (share != null) {
            json.put("rests_on", Words.of(share.restsOn()));
            json.set("share", curve(share.share()));
            json.set("prevalence", Figures.of(share.prevalence()));
            json.set("sequences", sequences(share));
            var takeover = share.takeover();
            if (takeover != null) {
                json.putObject("growth")
                        .put("per_day", takeover.growth())
                        .put("dominance", Objects.toString(takeover.dominance(), null))
                        .put("earliest", Objects.toString(takeover.earliest(), null))
                        .put("latest", Objects.toString(takeover.latest(), null));
            }
        }
        return json;
    }

    private ObjectNode summary(String code) {
        var json = named(code).put("introductions", 0);
        var risk = risks.get(code);
        if (risk != null) {
            var introductions = risk.introductions();
            var probability = introductions.value().map(Importation::probabilityOfAny);
            json.put("introductions", introductions.value().on(introductions.today()))
                    .set("risk", Figures.of(probability));
            probability
                    .firstDayAtLeast(0.5)
                    .ifPresent(day -> json.put("crossing", Days.date(day).toString())
                            .put("crossing_basis", Words.of(introductions.basisOn(day)))
                            .put(
                                    "stray",
                                    Importation.probabilityOfAny(risk.trustedIntroductions()
                                                    .on(
                                                            day <= introductions.today()
                                                                    ? introductions.today()
                                                                    : introductions
                                                                            .days()
                                                                            .last()))
                                            < 0.5));
        }
        Optional.ofNullable(shares.get(code))
                .ifPresent(share -> json.set("share", Figures.of(share.share().value())));
        return json;
    }

    private static ObjectNode named(String code) {
        return JsonNodeFactory.instance.objectNode().put("code", code).put("name", Country.nameOf(code));
    }

    private static ObjectNode curve(Curve curve) {
        var json = JsonNodeFactory.instance.objectNode();
        json.put(
                "basis",
                curve.bases().stream()
                        .map(basis -> switch (basis) {
                            case OBSERVED -> "o";
                            case NOWCAST -> "n";
                            case FORECAST -> "f";
                        })
                        .collect(Collectors.joining()));
        json.set("y", Figures.of(curve.value()));
        json.set("lower", Figures.of(curve.lower()));
        json.set("upper", Figures.of(curve.upper()));
        return json;
    }

    private static ObjectNode sequences(ShareCurve share) {
        var json = JsonNodeFactory.instance.objectNode();
        var dates = json.putArray("x");
        share.sequences()
                .forEach(seen -> dates.add(Days.date((int)
                                seen.days().intersect(share.share().days()).middle())
                        .toString()));
        json.set(
                "y",
                Figures.of(share.sequences().stream()
                        .mapToDouble(ShareCurve.Sequenced::share)
                        .toArray()));
        json.set(
                "size",
                Figures.of(share.sequences().stream()
                        .mapToDouble(ShareCurve.Sequenced::size)
                        .toArray()));
        return json;
    }
}
