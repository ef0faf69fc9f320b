package org.landfall.reports.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;
import org.landfall.model.importation.Importation;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.place.Country;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Curve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;

/** One place's results for the page. It may lack any of the three curves. */
record PlaceView(
        String code,
        @Nullable PresenceCurve presence,
        @Nullable ShareCurve share,
        @Nullable RiskCurve risk) {

    /** What the map, the ranking and the headline need. */
    ObjectNode summary() {
        var json = named(code).put("introductions", 0);
        if (presence != null) {
            var probability = presence.probability().value();
            json.put("confirmed", Objects.toString(presence.confirmed(), null));
            json.set("presence", Figures.of(probability));
            probability.firstDayAtLeast(0.5).ifPresent(day -> json.put("probable_from", date(day)));
        }
        if (share != null) {
            json.set("share", Figures.of(share.share().value()));
            json.set("share_lower", Figures.thousandths(share.share().lower()));
            json.set("share_upper", Figures.thousandths(share.share().upper()));
        }
        if (risk != null) {
            summarise(risk, json);
        }
        return json;
    }

    /** What the place's own view needs. */
    ObjectNode detail() {
        var json = named(code);
        if (presence != null) {
            describe(presence, json);
        }
        if (share != null) {
            describe(share, json);
        }
        if (risk != null) {
            describe(risk, json);
        }
        return json;
    }

    private static void summarise(RiskCurve risk, ObjectNode json) {
        var introductions = risk.introductions();
        int today = introductions.today();
        var probability = introductions.value().map(Importation::probabilityOfAny);
        json.put("introductions", introductions.value().on(today)).set("risk", Figures.of(probability));
        probability.firstDayAtLeast(0.5).ifPresent(day -> {
            double trusted = risk.trustedIntroductions()
                    .on(day <= today ? today : introductions.days().last());
            json.put("crossing", date(day))
                    .put("crossing_basis", Words.of(introductions.basisOn(day)))
                    .put("stray", Importation.probabilityOfAny(trusted) < 0.5);
        });
    }

    private static void describe(PresenceCurve presence, ObjectNode json) {
        json.put("confirmed", Objects.toString(presence.confirmed(), null))
                .put("infections", Words.of(presence.infections()));
        json.set("presence", line(presence.probability()));
        json.set("modelled", Figures.thousandths(presence.modelledFraction()));
        json.set("exported", Figures.of(presence.exportedFraction()));
        json.set("sources", sources(presence.sources()));
    }

    private static void describe(ShareCurve share, ObjectNode json) {
        json.put("rests_on", Words.of(share.restsOn()));
        json.set("share", banded(share.share()));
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

    private static void describe(RiskCurve risk, ObjectNode json) {
        json.set("risk", banded(risk.probability()));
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
        json.set("origins", sources(risk.sources()));
    }

    /** A region has no name of its own, so it is given its country's beside its code. */
    private static ObjectNode named(String code) {
        var country = Country.codeOf(code);
        return JsonNodeFactory.instance
                .objectNode()
                .put("code", code)
                .put("name", Country.nameOf(country) + (country.equals(code) ? "" : " (" + code + ")"));
    }

    private static ArrayNode sources(List<RiskCurve.Source> sources) {
        var json = JsonNodeFactory.instance.arrayNode();
        sources.forEach(source -> json.add(named(source.origin()).put("fraction", source.fraction())));
        return json;
    }

    private static ObjectNode line(Curve curve) {
        var bases = curve.bases().stream()
                .map(basis -> switch (basis) {
                    case OBSERVED -> "o";
                    case NOWCAST -> "n";
                    case FORECAST -> "f";
                })
                .collect(Collectors.joining());
        return JsonNodeFactory.instance.objectNode().put("basis", bases).set("y", Figures.of(curve.value()));
    }

    private static ObjectNode banded(Curve curve) {
        var json = line(curve);
        json.set("lower", Figures.of(curve.lower()));
        json.set("upper", Figures.of(curve.upper()));
        return json;
    }

    /** Each report's middle day, last day, share, total, and count of the variant. */
    private static ObjectNode sequences(ShareCurve share) {
        var json = JsonNodeFactory.instance.objectNode();
        List.of("x", "to", "y", "size", "found").forEach(json::putArray);
        for (var seen : share.sequences()) {
            var days = seen.days().intersect(share.share().days());
            json.withArrayProperty("x").add(date((int) days.middle()));
            json.withArrayProperty("to").add(date(days.last()));
            json.withArrayProperty("y").add(Figures.of(seen.share()));
            json.withArrayProperty("size").add(Figures.of(seen.size()));
            json.withArrayProperty("found").add(Figures.of(Math.rint(seen.share() * seen.size())));
        }
        return json;
    }

    private static String date(int day) {
        return Days.date(day).toString();
    }
}
