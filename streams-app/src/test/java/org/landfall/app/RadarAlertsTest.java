package org.landfall.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Value;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.testing.LocalCluster;

/** Sequences and no watch, on a real broker. */
class RadarAlertsTest {
    @TempDir
    Path state;

    private static List<String> flags(RunningApp app) {
        return app.json("/api/v1/alerts")
                .path("alerts")
                .valueStream()
                .filter(alert -> alert.path("measure").asText().equals("radar"))
                .map(alert -> alert.path("variant").asText() + " "
                        + alert.path("state").asText() + " " + alert.path("sequence"))
                .toList();
    }

    @Test
    void aFlagIsRaisedOnceAcrossARestartAndWithdrawnWithItsEvidence() throws IOException {
        var facts = Facts.rivals();
        try (var app = new RunningApp(LocalCluster.shared(), state, null)) {
            app.publish(List.of(), facts);
            app.close();
            app.start();

            app.assertServes(Facts.circulation(facts, Nomenclature.NONE));
            assertThat(flags(app)).containsExactlyInAnyOrder("XFG crossed 1", "XFG.3 crossed 1");
            assertThat(app.get("/api/v1/alerts")).contains("XFG is rising in 3 places");

            app.publish(
                    List.of(),
                    facts.stream()
                            .filter(fact -> fact.subject().detail().equals("XFG.3"))
                            .map(fact -> new Fact(
                                    fact.subject(), new Report(fact.report().period(), null, Value.count(5))))
                            .toList());
            assertThat(flags(app)).containsExactlyInAnyOrder("XFG crossed 1", "XFG.3 withdrawn 2");
        }
    }

    @Test
    void automaticWatchesStopAtTheStatedNumber() throws IOException {
        try (var app = new RunningApp(LocalCluster.shared(), state, null, 1)) {
            app.publish(List.of(), Facts.rivals());

            eventually(() -> assertThat(app.json("/api/v1/watches").findValuesAsText("id"))
                    .singleElement()
                    .asString()
                    .startsWith("auto-xfg"));
            assertThat(app.caughtUp().get("/api/v1/alerts")).containsOnlyOnce("It is now watched as");
        }
    }
}
