package org.landfall.model.alert;

import org.landfall.model.Words;

/** One threshold of one watch at one destination: what an alert is about. */
public record Trigger(String watch, String destination, Measure measure, double threshold) {
    /** The curve that a threshold applies to. */
    public enum Measure {
        /** The probability that the variant has arrived. */
        RISK,
        /** The variant's share of cases. */
        SHARE
    }

    /** The alert's id, the same on every run and through all its states. */
    public String id() {
        return String.join(":", watch, destination, Words.of(measure), Words.number(threshold));
    }
}
