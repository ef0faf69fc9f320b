package org.landfall.model.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.landfall.model.estimate.Notes.Reason;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Flow;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.importation.Importation;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/** Decides which origins and routes a watch can use, and notes what is missing or thin. */
final class Origins {
    private final Watch watch;
    private final Evidence evidence;
    private final Notes notes;

    Origins(Watch watch, Evidence evidence, Notes notes) {
        this.watch = watch;
        this.evidence = evidence;
        this.notes = notes;
    }

    /** The origins that have admissions, sequences, a population and a route, in order. */
    List<Surveillance> usable(boolean notesTheRest) {
        Collection<String> wanted = watch.origins().isEmpty() ? evidence.departurePoints() : watch.origins();
        if (wanted.isEmpty() && notesTheRest) {
            notes.addText(Reason.NO_TRAVEL, "anywhere");
        }
        var usable = new ArrayList<Surveillance>();
        for (var location : wanted) {
            var lacks = lacks(evidence.place(location));
            if (lacks.isEmpty()) {
                usable.add(evidence.place(location));
            } else if (notesTheRest) {
                lacks.forEach(reason -> notes.add(reason, location));
            }
        }
        return usable;
    }

    /** The routes out of an origin that count on these days. */
    List<Route> routes(Surveillance origin, Days days) {
        var counted = new ArrayList<Route>();
        for (var route : evidence.routesFrom(origin.location())) {
            if (route.use() != Route.Use.COUNTED) {
                continue;
            }
            if (route.flowOn(days.last()) == Flow.UNKNOWN) {
                notes.add(Reason.REPORTED_TOO_LATE, route);
            } else {
                if (route.flowOn(days.first()) == Flow.UNKNOWN) {
                    notes.add(Reason.TRAVEL_STARTS_LATE, route);
                }
                counted.add(route);
            }
        }
        return counted;
    }

    /** Notes where an origin's reports fall short of what these days need. */
    void noteThinData(Surveillance origin, Detections detections, Days days) {
        var infections = Importation.infectionDays(days, watch.disease());
        var admitted = infections.shiftedBy(watch.disease().daysToAdmission());
        noteThin(origin, origin.admissions(), admitted, Reason.ADMISSIONS_START_LATE, Reason.ADMISSIONS_INTERPOLATED);
        noteThin(origin, origin.shares(), infections, Reason.SEQUENCES_START_LATE, Reason.SEQUENCES_INTERPOLATED);
        notes.addIf(
                origin.shares().stream().allMatch(share -> share.value() == 0),
                Reason.NEVER_SEQUENCED,
                origin.location());
        notes.addIf(
                Reading.daily(origin.admissions()).meanDuring(admitted)
                        < Surveillance.FEWEST_ADMITTED * requireNonNull(origin.population()),
                Reason.ADMISSIONS_TOO_FEW,
                origin.location());
        notes.addIf(origin.reportedPopulation() == null, Reason.DEFAULT_POPULATION, origin.location());
        notes.addIf(origin.completion().days().overlaps(admitted), Reason.UNDER_REPORTING_CORRECTED, origin.location());
        for (var share : origin.shares()) {
            if (share.days().overlaps(infections)) {
                if (detections.isDoubtful(share)) {
                    notes.add(
                            detections.stray().contains(share) ? Reason.STRAY_SEQUENCES : Reason.UNCONFIRMED_SEQUENCES,
                            origin.location(),
                            share.period().toString());
                }
                notes.addIf(Double.isNaN(share.sampleSize()), Reason.SAMPLE_SIZE_ASSUMED, origin.location());
            }
        }
    }

    void noteOldData(Surveillance origin, int today) {
        int lastSequenced =
                origin.shares().get(origin.shares().size() - 1).days().last();
        if (origin.dataDay() < today - 28) {
            notes.add(
                    Reason.ADMISSIONS_STOPPED,
                    origin.location(),
                    Days.date(origin.dataDay()).toString());
        }
        if (lastSequenced < today - 56) {
            notes.add(
                    Reason.SEQUENCES_STOPPED,
                    origin.location(),
                    Days.date(lastSequenced).toString());
        }
    }

    private void noteThin(Surveillance origin, List<Reading> readings, Days needed, Reason late, Reason gaps) {
        var reported = Reading.daily(readings);
        if (reported.days().first() > needed.first()) {
            notes.add(late, origin.location(), reported.days().start().toString());
        }
        notes.addIf(!reported.days().intersect(needed).stream().allMatch(reported::isKnownOn), gaps, origin.location());
    }

    private Set<Reason> lacks(Surveillance place) {
        var routes = evidence.routesFrom(place.location());
        routes.forEach(this::noteIfLeftOut);
        var lacks = EnumSet.noneOf(Reason.class);
        if (place.admissions().isEmpty()) {
            lacks.add(Reason.NO_ADMISSIONS);
        }
        if (place.shares().isEmpty()) {
            lacks.add(Reason.NO_SEQUENCES);
        }
        if (place.population() == null) {
            lacks.add(Reason.NO_POPULATION);
        }
        if (routes.stream().noneMatch(route -> route.use() == Route.Use.COUNTED)) {
            lacks.add(Reason.NO_TRAVEL);
        }
        return lacks;
    }

    private void noteIfLeftOut(Route route) {
        switch (route.use()) {
            case COUNTED -> {}
            case TOO_SUPPRESSED -> notes.add(Reason.TOO_SUPPRESSED, route);
            case SEATS_ONLY -> notes.add(Reason.SEATS_ONLY, route);
            case NO_OCCUPANCY -> notes.add(Reason.NO_OCCUPANCY, route);
            case REPORTED_TOO_LATE -> notes.add(Reason.REPORTED_TOO_LATE, route);
        }
    }
}
