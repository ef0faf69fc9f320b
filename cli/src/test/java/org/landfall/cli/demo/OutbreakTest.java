package org.landfall.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.connectors.study.FactTable;
import org.landfall.connectors.study.Study;
import org.landfall.model.Words;
import org.landfall.model.circulation.Flag;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Today;
import org.landfall.model.fact.Kind;
import org.landfall.model.infection.Infections;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Curve;

/** The stories that the demo is meant to tell, as they stand on its last day. */
class OutbreakTest {
    private static final Outbreak OUTBREAK = new Outbreak(1);
    private static final Estimate ESTIMATE = estimate();

    @Test
    void itSpreadsOnThroughAThirdCountry() {
        assertThat(presenceIn("BR").mainSource()).contains("PT");
        assertThat(presenceIn("PY").mainSource()).contains("BR");
        assertThat(today(presenceIn("PY").probability())).isGreaterThan(0.5);
        assertThat(in("PY").risks()).isEmpty();
    }

    @Test
    void onePlaceIsConfirmedAgainstTheOdds() {
        assertThat(presenceIn("FJ").confirmed()).isNotNull();
        assertThat(today(in("FJ").risks().get(0).probability())).isLessThan(0.05);
    }

    @Test
    void onePlaceSequencesNothingAndProbablyHasIt() {
        assertThat(in("MA").shares().get(0).sequences()).isEmpty();
        assertThat(today(presenceIn("MA").probability())).isBetween(0.5, 0.999);
    }

    @Test
    void theRadarFindsARivalThatNobodyWatches() {
        var facts = new FactTable();
        OUTBREAK.facts().forEach(facts::add);
        var radar = new Study(facts, List.of())
                .circulation(Today.byCalendar(LocalDate.EPOCH))
                .radar();

        assertThat(Flag.changes(Map.of(), radar, List.of(Outbreak.WATCH)))
                .map(Flag::variant)
                .containsExactly("Rival");
    }

    @Test
    void everyWayOfCountingInfectionsIsUsed() {
        assertThat(ESTIMATE.presence()).map(PresenceCurve::infections).contains(Infections.Source.values());
    }

    @Test
    void itsFolderHasEveryKindOfFile(@TempDir Path folder) throws IOException {
        OutbreakFolder.write(OUTBREAK, folder);

        assertThat(Kind.values())
                .allSatisfy(kind -> assertThat(folder.resolve("invented-" + Words.of(kind) + ".csv"))
                        .isNotEmptyFile());
    }

    private static Estimate estimate() {
        var facts = new FactTable();
        OUTBREAK.facts().forEach(facts::add);
        return Estimate.of(Outbreak.WATCH, Evidence.of(Outbreak.WATCH, facts.locations()));
    }

    private static Estimate in(String place) {
        return ESTIMATE.only(Set.of(place));
    }

    private static PresenceCurve presenceIn(String place) {
        return in(place).presence().get(0);
    }

    private static double today(Curve curve) {
        return curve.value().on(curve.today());
    }
}
