package org.landfall.app.topology;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;

/** What the tests of the topology start from: one watch on Britain, which has routes to France and Spain. */
abstract class TwoRoutes {
    static final LocalDate START = LocalDate.of(2021, 3, 1);
    static final Watch WATCH = new Watch(
            "w",
            "V",
            List.of(),
            List.of("GB"),
            START,
            START.plusDays(9),
            Preset.ALPHA_2020,
            List.of(0.5),
            List.of(),
            Map.of("modelled_travel", false),
            Map.of());
    static final Subject ADMISSIONS = new Subject(Kind.ADMISSIONS, "GB");
    static final Subject TO_FRANCE = new Subject(Kind.MOBILITY, "GB", "FR");

    static final long BUDGET = 4 << 20;

    DrivenTopology topology;

    /** France is at about 90%, and Spain at about 2%. */
    @BeforeEach
    void start() throws IOException {
        topology = new DrivenTopology(BUDGET);
        topology.send(WATCH);
        topology.send(new Fact(
                new Subject(Kind.POPULATIONS, "GB"), new Report(Report.TIMELESS, null, Value.population(1e6))));
        topology.send(fact(ADMISSIONS, 0, Value.count(610)));
        topology.send(fact(new Subject(Kind.SEQUENCES, "GB", "V"), 0, Value.count(500, 1000.0)));
        topology.send(fact(TO_FRANCE, 0, Value.count(9000)));
        topology.send(fact(new Subject(Kind.MOBILITY, "GB", "ES"), 0, Value.count(90)));
    }

    @AfterEach
    void stop() {
        topology.close();
    }

    /** Revision 0 has no date. */
    static Fact fact(Subject subject, int revision, Value value) {
        var reportedAt = revision == 0
                ? null
                : START.plusDays(40 + revision).atStartOfDay(ZoneOffset.UTC).toInstant();
        return new Fact(subject, new Report(Days.of(START.minusDays(30), START.plusDays(30)), reportedAt, value));
    }

    void settleAfter(Fact fact) {
        topology.settle();
        topology.send(fact);
        topology.settle();
    }
}
