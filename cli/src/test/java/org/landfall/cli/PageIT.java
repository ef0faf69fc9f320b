package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.testing.Folders;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** The live page in a real browser, on the demo's invented study. */
class PageIT extends InBrowser {

    private static final String TOKEN = "t0ken";
    private static final String SEQUENCES = "invented-sequences.csv";

    /** It has more digits, and a stranger alias, than the form could show and read back. */
    private static final String FULL_WATCH = """
            - id: full
              variant: Example
              aliases: ["one, two"]
              origins: [PT]
              start: 2030-03-20
              end: 2030-04-20
              thresholds: [0.3333333333333333]
              share_thresholds: [0.1]
              parameters: {modelled_travel: false, hospitalised_fraction: 3.4/77, hospitalised_fraction_range: [0.03, 0.06]}
              surveillance: {ES: {border: 0.05}}
            """;

    private Served server;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        Folders.edit(study.resolve("watches.yaml"), yaml -> yaml + FULL_WATCH);
        server = new Served(folder.resolve("data"), study, "--token", TOKEN);
        server.caughtUp();
    }

    @AfterAll
    void stop() {
        Optional.ofNullable(server).ifPresent(Served::close);
    }

    @Test
    void presenceComesFirstWithThePapersRiskBesideIt() {
        open("watch=demo");

        browser.awaitText("h1", "Example is confirmed in", "and is probably in");
        browser.awaitTexts(
                ".card h2",
                "Confirmed",
                "Probably there, not yet found",
                "Expected next",
                "The papers' risk of arrival");
        browser.awaitText(".card", "Portugal", "can be misdated");
        browser.awaitText(".card.aside", "an infected traveller from Portugal", "ignores what a country has found");
        browser.awaitText("#downloads", "presence.csv");
    }

    @Test
    void theControlSaysWhatAMeasureBuysAndItsFileIsThatOfTheCommand(@TempDir Path out) throws IOException {
        open("watch=demo");
        eventually(() -> assertThat(browser.find("#restrict [name=from]").getDomProperty("value"))
                .isEqualTo("PT"));

        browser.click("#restrict button");

        browser.awaitText(
                ".appraisal",
                "stopping 90% of infected travellers from Portugal",
                "probably already in",
                "by the size of the cut",
                "by the date that it begins",
                "have come from");
        eventually(() -> assertThat(browser.findAll(".appraisal .plot svg")).hasSize(4));
        var since = browser.find("#restrict [name=since]").getDomProperty("value");
        Cli.succeed("restrict", study, "--from=PT", "--since=" + since, "--cut=0.9", "--out", out);
        assertThat(server.caughtUp()
                        .get("/" + browser.find(".appraisal a").getDomAttribute("href"))
                        .lines()
                        .skip(1))
                .isNotEmpty()
                .containsExactlyElementsOf(Files.readString(out.resolve("delay.csv"))
                        .lines()
                        .filter(row -> row.startsWith("demo,"))
                        .toList());
    }

    @Test
    void theAnswerFollowsAnEditWithoutAReload() throws Exception {
        open("watch=demo&place=IS");
        browser.awaitText(".detail", "Iceland", "not yet found");

        Folders.edit(study.resolve(SEQUENCES), csv -> csv + "IS,Example,2030-04-22,2030-04-28,4,,200,,\n");

        browser.awaitText(".detail", "4 of 200", "confirmed by 28 Apr 2030");
        browser.awaitText("#alerts", "Example is confirmed in Iceland");
    }

    @ParameterizedTest
    @CsvSource({"watch=demo, .detail .plot svg", "view=variants, .stack"})
    void fetchingTheSameResultsAgainRedrawsNothing(String query, String lastDrawn) {
        server.caughtUp();
        browser.get(server.url() + "/?" + query);
        browser.awaitText("#live", "Live");
        eventually(() -> assertThat(browser.findAll(lastDrawn)).isNotEmpty());
        var parts = "option, button, a, h1, table, .plot, .stack";
        var before = browser.findAll(parts);

        // Choosing the same view again fetches as the server's reminder does, with no wait for one.
        browser.executeScript("""
                document.getElementById("live").textContent = "";
                document.getElementById("watch").dispatchEvent(new Event("change"));
                """);
        browser.awaitText("#live", "Live");

        assertThat(browser.findAll(parts)).isEqualTo(before);
    }

    /** A browser allows six connections to a server, and a page that listens for changes holds one. */
    @Test
    void aSeventhTabOpensAndTheFirstIsLiveAgainOnReturn() {
        var first = browser.getWindowHandle();
        server.caughtUp();
        open("watch=demo");
        var others = new ArrayList<String>();
        try {
            while (others.size() < 6) {
                others.add(browser.switchTo().newWindow(WindowType.TAB).getWindowHandle());
                browser.get(server.url() + "/?watch=gone");
                browser.awaitText("#live", "Live");
            }
        } finally {
            others.forEach(tab -> browser.switchTo().window(tab).close());
            browser.switchTo().window(first);
        }

        browser.awaitText("#live", "Live");
    }

    @Test
    void aPlaceThatSequencesNothingSaysWhatItsFiguresRestOn() {
        open("watch=demo&place=MA");

        browser.awaitText(
                ".why", "it has reported no sequences", "Portugal", "resting on modelled travel", "Reported cases");
    }

    @Test
    void aCountrysCurvesShowWhatIsObservedAndWhatIsNot() {
        open("watch=demo&place=ES");

        eventually(() -> assertThat(List.of(".observed", ".nowcast", ".forecast", ".reference", ".band", "circle"))
                .allMatch(part -> !browser.findAll(".detail .plot " + part).isEmpty(), "drawn"));
    }

    @Test
    void noFigureLooksSurerThanItIs() {
        open("watch=demo&place=ES");

        browser.awaitText(".detail .aside", ">99%");
        assertThat(browser.text(".ranking") + browser.text(".facts"))
                .contains("95% interval")
                .doesNotContain("100%")
                .doesNotContainPattern("(?<![\\d<>])([<>]?\\d+%) to \\1");
    }

    @Test
    void theMapMarksConfirmedPlacesAndSourcesByShape() {
        open("watch=demo");

        assertThat(marked("confirmed")).contains("PT", "BR", "FJ").doesNotContain("MA");
        assertThat(marked("source")).contains("PT", "BR").doesNotContain("FJ");
        browser.awaitText(".map", "is the main source of");
    }

    @Test
    void theMapSwitchesToShareAndTheLinkKeepsThat() {
        open("watch=demo");
        var presenceShade = shadeOf("FR");
        browser.type(".switch [data-key=share]", Keys.ENTER);

        assertThat(browser.getCurrentUrl()).endsWith("?watch=demo&map=share");
        browser.navigate().refresh();
        browser.awaitText(".map-title", "Share of cases that are Example");
        assertThat(shadeOf("FR")).isNotEqualTo(presenceShade);
    }

    @Test
    void theKeyboardChoosesACountryAndADateAndTheLinkKeepsThem() {
        open("watch=demo");
        browser.type("input[type=search]", "swed");
        browser.type(".ranking button", Keys.ENTER);
        var shadeToday = shadeOf("FR");
        browser.type(".slider input", Keys.HOME, Keys.ARROW_RIGHT);

        assertThat(browser.getCurrentUrl()).endsWith("?watch=demo&place=SE&date=2030-03-05");
        browser.navigate().refresh();
        browser.awaitText(".detail", "Sweden\nPresence on 5 Mar 2030");
        assertThat(shadeOf("FR")).isNotEqualTo(shadeToday);
    }

    @Test
    void theFormNeedsOnlyANameAndAVariant() {
        open("watch=demo");
        browser.click("#add");
        type(Map.of("id", "short", "variant", "Example"));
        saveWithToken();

        eventually(() -> assertThat(definitionOf("short").toString())
                .contains("\"origins\":\"any\"", "\"start\":null", "\"preset\":null", "\"thresholds\":[]")
                .contains("\"presence_thresholds\":[0.5]", "\"parameters\":{}"));
    }

    @Test
    void theFormShowsAMistakeAndKeepsAVariantsNameAsText() {
        browser.get(server.url() + "/?watch=gone");
        browser.awaitText("h1", "There is no watch called gone");
        browser.click("#add");
        browser.click("form summary");
        type(Map.of("id", "hostile", "variant", HOSTILE, "aliases", "Example", "origins", "Narnia"));
        saveWithToken();
        browser.awaitText("form .notice", "\"Narnia\" is not a known place");
        browser.find("[name=origins]").clear();
        browser.type("[name=origins]", "Portugal" + Keys.ENTER);

        browser.awaitText("h1", HOSTILE + " is confirmed in");
        browser.awaitText("#alerts", HOSTILE);
        assertThat(browser.getTitle()).isEqualTo("Landfall");
    }

    @Test
    void anEditChangesOnlyTheFieldThatWasEdited() {
        var expected = definitionOf("full");
        expected.putArray("presence_thresholds").add(0.8);
        open("watch=full");
        browser.click("#change");
        type(Map.of("presence_thresholds", "80"));
        saveWithToken();

        eventually(() -> assertThat(definitionOf("full")).isEqualTo(expected));
    }

    @Test
    void withNoWatchThePageOpensOnAllVariantsAndOneClickWatchesOne(@TempDir Path folder) throws Exception {
        try (var bare = new Served(folder.resolve("data"), Cli.sequencesAlone(study, folder))) {
            browser.get(bare.caughtUp().url());
            browser.awaitText("h1", "Rival", "rising");
            eventually(() -> assertThat(browser.findAll(".stack > path")).hasSize(3));

            browser.click("[data-key=watch-Rival]");

            browser.awaitText("h1", "Rival is confirmed in");
            browser.get("about:blank");
        }
    }

    @Test
    void itFitsAPhone() {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", true));
        open("watch=demo");
        var width = browser.executeScript("return document.documentElement.scrollWidth");
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());

        assertThat(width).isEqualTo(360L);
    }

    private void open(String query) {
        browser.get(server.url() + "/?" + query);
        browser.awaitText(".detail", "Presence on");
    }

    private List<String> marked(String kind) {
        return browser.steadily(() -> browser.findAll(".overlay ." + kind).stream()
                .map(mark -> String.valueOf(mark.getDomAttribute("data-marks")))
                .toList());
    }

    private String shadeOf(String code) {
        return browser.steadily(() ->
                String.valueOf(browser.find(".map [data-code=" + code + "]").getDomAttribute("fill")));
    }

    private void type(Map<String, String> fields) {
        fields.forEach((name, text) -> browser.type("[name=" + name + "]", text));
    }

    private void saveWithToken() {
        browser.click("#form .primary");
        browser.awaitText("form .notice", "needs the server's token");
        browser.type("[name=token]", TOKEN + Keys.ENTER);
    }

    private ObjectNode definitionOf(String id) {
        return ((ObjectNode) server.json("/api/v1/watches/" + id)).without("status");
    }
}
