package org.landfall.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.infection.Infections;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Watch;

class WatchViewTest {
    private static final Watch WATCH = Watch.of("w", "V");
    private static final Days DAYS = new Days(20_000, 20_002);
    private static final List<String> NEIGHBOURS = List.of("BW", "LS", "MZ", "NA", "ZW");

    @Test
    void aWatchWithNoRiskTakesItsDaysFromPresence() {
        var overview = viewOf(Stream.of(place("DK", 0.6, "DE", 0))).overview();

        assertThat(overview.path("start").asText()).isEqualTo(DAYS.start().toString());
        assertThat(overview.path("days").asInt()).isEqualTo(3);
        assertThat(overview.path("today").asInt()).isEqualTo(1);
        assertThat(overview.has("risk_today")).isFalse();
    }

    @Test
    void aWatchWithNoResultsHasNoPlaces() {
        assertThat(viewOf(Stream.of()).overview().path("places")).isEmpty();
    }

    @Test
    void aPlaceThatSendsMuchOfAllExportsIsASource() {
        assertThat(sources(Stream.of(place("DE", 1, "ZA", 0.3), place("DK", 1, "DE", 0.01))))
                .containsExactly("DE");
    }

    @Test
    void aSmallExporterThatSeedsSeveralPlacesIsASource() {
        assertThat(sources(southernAfrica(0.9))).containsExactly("ZA");
    }

    @Test
    void placesThatProbablyLackTheVariantMakeNobodyASource() {
        assertThat(sources(southernAfrica(0.2))).isEmpty();
    }

    @Test
    void aRegionIsNamedWithItsCountry() {
        var place = viewOf(Stream.of(place("US-CA", 0.6, "MX", 0))).place("US-CA");

        assertThat(place.path("name").asText()).isEqualTo("United States (US-CA)");
        assertThat(place.at("/sources/0/name").asText()).isEqualTo("Mexico");
    }

    @Test
    void aCountOfSequencesIsExactHoweverLarge() {
        var seen = List.of(new ShareCurve.Sequenced(DAYS, 54_321 / 98_765.0, 98_765));
        var share = new ShareCurve("GB", curve(0.5), level(1), level(0), ShareCurve.Support.BOTH, seen, null);
        var view = new WatchView(new Estimate(WATCH, null, List.of(), List.of(share), List.of(), List.of()));

        assertThat(view.place("GB").path("sequences").toString()).contains("\"size\":[98765],\"found\":[54321]");
    }

    private static Stream<PresenceCurve> southernAfrica(double chanceInNeighbours) {
        return Stream.concat(
                Stream.of(place("ZA", 1, "BW", 0.02)),
                NEIGHBOURS.stream().map(code -> place(code, chanceInNeighbours, "ZA", 0)));
    }

    private static List<String> sources(Stream<PresenceCurve> places) {
        return viewOf(places)
                .overview()
                .path("places")
                .valueStream()
                .filter(place -> place.path("source").asBoolean())
                .map(place -> place.path("code"))
                .map(JsonNode::asText)
                .toList();
    }

    private static WatchView viewOf(Stream<PresenceCurve> places) {
        return new WatchView(new Estimate(WATCH, null, List.of(), List.of(), places.toList(), List.of()));
    }

    private static PresenceCurve place(String code, double chance, String mainSource, double exported) {
        var sources = List.of(new RiskCurve.Source(mainSource, 1));
        return new PresenceCurve(
                code, curve(chance), null, level(1), level(1), sources, exported, Infections.Source.ASSUMED);
    }

    private static Curve curve(double value) {
        return Curve.withoutInterval(level(value), List.of(Basis.NOWCAST, Basis.NOWCAST, Basis.FORECAST));
    }

    private static DailySeries level(double value) {
        return DailySeries.of(DAYS, day -> value);
    }
}
