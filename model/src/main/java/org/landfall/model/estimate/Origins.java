package org.landfall.model.estimate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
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
    List<Surveillance> usable() {
        Collection<String> wanted = watch.origins().isEmpty() ? evidence.departurePoints() : watch.origins();
        notes.addIf(wanted.isEmpty(), Reason.NO_TRAVEL, "anywhere");
        return wanted.stream().map(evidence::place).filter(this::isComplete).toList();
    }

    /** The routes out of an origin that count on these days. */
    List<Route> routes(Surveillance origin, Days days) {
        var counted = new ArrayList<Route>();
        for (var route : evidence.routesFrom(origin.location())) {
            if (route.use() != Route.Use.COUNTED) {
                continue;
            }
            if (route.flowOn(days.last()) == Flow.UNKNOWN) {
                notes.add(Reason.REPORTED_TOO_LATE, name(route));
            } else {
                if (route.flowOn(days.first()) == Flow.UNKNOWN) {
                    notes.add(Reason.TRAVEL_STARTS_LATE, name(route));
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
        notes.addIf(origin.reportedPopulation() == null, Reason.DEFAULT_POPULATION, origin.location());
        notes.addIf(origin.completion().days().overlaps(admitted), Reason.UNDER_REPORTING_CORRECTED, origin.location());
        for (var share : origin.shares()) {
            if (share.days().overlaps(infections)) {
                if (detections.isDoubtful(share)) {
                    notes.add(
                            detections.stray().contains(share) ? Reason.STRAY_SEQUENCES : Reason.UNCONFIRMED_SEQUENCES,
                            origin.location() + " (" + share.period() + ")");
                }
                notes.addIf(Double.isNaN(share.sampleSize()), Reason.SAMPLE_SIZE_ASSUMED, origin.location());
            }
        }
    }

    void noteOldData(Surveillance origin, int today) {
        int lastSequenced =
                origin.shares().get(origin.shares().size() - 1).days().last();
        notes.addIf(
                origin.dataDay() < today - 28,
                Reason.ADMISSIONS_STOPPED,
                origin.location() + " (" + Days.date(origin.dataDay()) + ")");
        notes.addIf(
                lastSequenced < today - 56,
                Reason.SEQUENCES_STOPPED,
                origin.location() + " (" + Days.date(lastSequenced) + ")");
    }

    private void noteThin(Surveillance origin, List<Reading> readings, Days needed, Reason late, Reason gaps) {
        var reported = Reading.daily(readings);
        notes.addIf(
                reported.days().first() > needed.first(),
                late,
                origin.location() + " (" + reported.days().start() + ")");
        notes.addIf(!reported.days().intersect(needed).stream().allMatch(reported::isKnownOn), gaps, origin.location());
    }

    private boolean isComplete(Surveillance place) {
        var location = place.location();
        var routes = evidence.routesFrom(location);
        routes.forEach(this::noteIfLeftOut);
        var lacks = List.of(
                notes.addIf(place.admissions().isEmpty(), Reason.NO_ADMISSIONS, location),
                notes.addIf(place.shares().isEmpty(), Reason.NO_SEQUENCES, location),
                notes.addIf(place.population() == null, Reason.NO_POPULATION, location),
                notes.addIf(
                        routes.stream().noneMatch(route -> route.use() == Route.Use.COUNTED),
                        Reason.NO_TRAVEL,
                        location));
        return !lacks.contains(true);
    }

    private void noteIfLeftOut(Route route) {
        switch (route.use()) {
            case COUNTED -> {}
            case TOO_SUPPRESSED -> notes.add(Reason.TOO_SUPPRESSED, name(route));
            case SEATS_ONLY -> notes.add(Reason.SEATS_ONLY, name(route));
            case NO_OCCUPANCY -> notes.add(Reason.NO_OCCUPANCY, name(route));
            case REPORTED_TOO_LATE -> notes.add(Reason.REPORTED_TOO_LATE, name(route));
        }
    }

    private static String name(Route route) {
        return route.origin() + " to " + route.destination();
    }
}
