package org.landfall.reports.alert;

import java.math.BigDecimal;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.place.Country;

/** An alert in one sentence. */
public final class AlertText {
    private AlertText() {}

    public static String sentence(Alert alert) {
        var trigger = alert.trigger();
        var place = Country.nameOf(trigger.destination());
        if (trigger.measure() == Trigger.Measure.CONFIRMED) {
            return confirmation(alert, place);
        }
        var subject = switch (trigger.measure()) {
            case RISK -> "The risk that " + alert.variant() + " has reached " + place;
            case PRESENCE, CONFIRMED -> "The chance that " + alert.variant() + " is in " + place;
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
        var now = (trigger.measure() == Trigger.Measure.PRESENCE && latest.value() == 1
                        ? "confirmed"
                        : Words.percent(latest.value()))
                + " on " + latest.date() + interval(latest);
        var when = crossing == null ? "" : " on " + crossing.date();
        var origin = alert.mainOrigin() == null ? "" : ", mostly from " + Country.nameOf(alert.mainOrigin());
        var doubt = alert.restsOnStrays()
                ? ", but only if stray or unconfirmed sequences are real"
                : alert.modelledFraction() > 0.5 ? " by modelled travel" : "";
        return switch (alert.state()) {
            case CROSSED -> subject + " passed " + threshold + when + " and is " + now + origin + doubt + ".";
            case EXPECTED ->
                subject + " is expected to pass " + threshold + when + " and is " + now + origin + doubt + ".";
            case WITHDRAWN -> subject + " is back under " + threshold + ", at " + now + ".";
        };
    }

    private static String confirmation(Alert alert, String place) {
        var crossing = alert.crossing();
        return crossing == null
                ? alert.variant() + " no longer counts as confirmed in " + place + ", so its alert is withdrawn."
                : alert.variant() + " is confirmed in " + place + ", by its own sequences from " + crossing.date()
                        + " or before.";
    }

    private static String interval(Signal.Point point) {
        return Double.isNaN(point.upper())
                ? ""
                : " (95% interval " + Words.percent(point.lower()) + " to " + Words.percent(point.upper()) + ")";
    }
}
