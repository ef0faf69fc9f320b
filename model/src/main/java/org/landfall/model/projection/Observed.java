package org.landfall.model.projection;

import org.landfall.model.series.Days;

/** A figure that was reported for some days: their deaths, or the variant's share. */
public record Observed(Days days, double value) {}
