package org.landfall.reports.alert;

import java.math.BigDecimal;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.schemas.place.Places;

/** An alert in one sentence. */
public final class AlertText {
    private AlertText() {}

    public static String sentence(Alert alert) {
        var trigger = alert.trigger();
        var place = Places.name(trigger.destination());
        var subject = switch (trigger.measure()) {
            case RISK -> "The risk that " + alert.variant() + " has reached " + place;
            case SHARE -> "The share of " + alert.variant() + " in " + place;
        };
        var threshold = Words.number(BigDecimal.valueOf(trigger.threshold())
                        .movePointRight(2)
                        .doubleValue()) + "%";
        var latest = alert.latest();
        var crossing = alert.crossing();
        if (latest == null) {
            return subject + " is no longer estimated against " + threshold + ", so its alert is withdrawn.";
        }
        var now = Words.percent(latest.value()) + " on " + latest.date() + interval(latest);
        var when = crossing == null ? "" : " on " + crossing.date();
        var origin = alert.mainOrigin() == null ? "" : ", mostly from " + Places.name(alert.mainOrigin());
        var doubt = alert.restsOnStrays() ? ", but only if stray or unconfirmed sequences are real" : "";
        return switch (alert.state()) {
            case CROSSED -> subject + " passed " + threshold + when + " and is " + now + origin + doubt + ".";
            case EXPECTED ->
                subject + " is expected to pass " + threshold + when + " and is " + now + origin + doubt + ".";
            case WITHDRAWN -> subject + " is back under " + threshold + ", at " + now + ".";
        };
    }

    private static String interval(Signal.Point point) {
        return Double.isNaN(point.upper())
                ? ""
                : " (95% interval " + Words.percent(point.lower()) + " to " + Words.percent(point.upper()) + ")";
    }
}
