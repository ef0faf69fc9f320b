package org.landfall.model.evidence;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Subject;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.screen.Screened;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * One location's own series, as each watch sees them. Watches that need the same reports share the work of settling them.
 * Not thread-safe.
 */
public final class OwnReports {
    private final LocationFacts all;
    private final Map<Integer, LocationFacts> needed = new HashMap<>();
    private final Map<Needs, Counts> counts = new HashMap<>();
    private final Map<LocationFacts, Sequencing> sequencing = new HashMap<>();

    private record Needs(LocationFacts facts, boolean asReported) {}

    /** The series that are the same whatever the variant. */
    record Counts(Screened admissions, Screened cases, Screened prevalence) {}

    public OwnReports(LocationFacts facts) {
        this.all = facts;
    }

    /** Empty if the location has reported nothing of use. */
    public Optional<Surveillance> of(Watch watch) {
        var facts = needed.computeIfAbsent(watch.span().first(), all::neededFrom);
        var followed = watch.following(facts.nomenclature());
        var sequences = Scheme.areMixed(facts.byDetail(Kind.SEQUENCES).keySet())
                ? Sequencing.inSchemeOf(followed.variantNames(), facts)
                : sequencing.computeIfAbsent(facts, Sequencing::of);
        return Surveillance.of(
                followed,
                facts,
                counts.computeIfAbsent(new Needs(facts, watch.get(Parameter.TAKE_AS_REPORTED)), OwnReports::settle),
                sequences);
    }

    private static Counts settle(Needs needs) {
        var versions = needs.facts.of(Kind.ADMISSIONS);
        var asReported =
                Overlaps.ofCounts(Screened.asReported(new Subject(Kind.ADMISSIONS, needs.facts.location()), versions));
        return new Counts(
                screen(
                        Kind.ADMISSIONS,
                        needs,
                        !UnderReporting.completion(versions, asReported).days().isEmpty()),
                screen(Kind.CASES, needs, false),
                screen(Kind.PREVALENCE, needs, false));
    }

    private static Screened screen(Kind kind, Needs needs, boolean isCompleted) {
        var subject = new Subject(kind, needs.facts.location());
        return needs.asReported
                ? Screened.asReported(subject, needs.facts.of(kind))
                : Screened.of(subject, needs.facts.of(kind), isCompleted);
    }
}
