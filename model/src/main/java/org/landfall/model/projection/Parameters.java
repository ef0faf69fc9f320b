package org.landfall.model.projection;

/**
 * All that one run leaves free.
 *
 * @param reproduction R on the first day, were nobody immune
 * @param summerTransmission transmission in mid-summer over that in mid-winter (α_min)
 * @param deathDelay the days from leaving the infectious state to a reported death (Δ)
 * @param infectionsPerCase true infections for each reported case, in the week before the start
 * @param unseenImmunity the fraction of people who are immune at the start, beyond those whom the data implies
 * @param advantage how much more transmissible the variant is (ψ)
 * @param importationScale what the expected importations are multiplied by
 */
public record Parameters(
        double reproduction,
        double summerTransmission,
        int deathDelay,
        double infectionsPerCase,
        double unseenImmunity,
        double advantage,
        double importationScale) {}
