package org.landfall.model.fact;

/** A report, and what it is about. */
public record Fact(Subject subject, Report report) {}
