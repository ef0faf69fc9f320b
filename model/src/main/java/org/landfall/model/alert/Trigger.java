package org.landfall.model.alert;

import org.landfall.model.Words;

/** One threshold of one watch at one destination: what an alert is about. */
public record Trigger(String watch, String destination, Measure measure, double threshold) {
    /** The curve that a threshold applies to. */
    public enum Measure {
        /** The papers' risk: the probability that an infected traveller from the origins has arrived. */
        RISK,
        /** The variant's share of cases. */
        SHARE,
        /** The chance that the variant is there, given everything known. */
        PRESENCE,
        /** Whether the place's own sequences have shown it. Its threshold is 1. */
        CONFIRMED;

        public boolean isOfPresence() {
            return this == PRESENCE || this == CONFIRMED;
        }
    }

    /** The alert's id, the same on every run and through all its states. */
    public String id() {
        return String.join(":", watch, destination, Words.of(measure), Words.number(threshold));
    }
}
