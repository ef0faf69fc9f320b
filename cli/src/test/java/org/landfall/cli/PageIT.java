package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.patiently;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.testing.Folders;
import org.landfall.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page and the reports in a real browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageIT {
    private static final String HOSTILE = "<script>document.title='run'</script>";
    private static final String TOKEN = "t0ken";

    private Path study;
    private Served server;
    private ChromeDriver browser;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        var options = new ChromeOptions()
                .setBinary(Needs.program("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1280,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        var driver = new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .build();
        study = Cli.invented(folder.resolve("study"));
        server = new Served(folder.resolve("data"), study, "--token", TOKEN);
        browser = new ChromeDriver(driver, options);
        server.caughtUp();
    }

    @AfterAll
    void stop() {
        Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
        Optional.ofNullable(server).ifPresent(Served::close);
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(browser.manage().logs().get("browser").getAll())
                .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE)
                        && !entry.getMessage().contains("status of 40"));
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private void awaitText(String selector, String text) {
        patiently()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
    }

    @Test
    void theAnswerComesFirstAndFollowsAnEditWithoutAReload() throws Exception {
        browser.get(server.url() + "/?watch=demo");
        awaitText("h1", "Example has probably reached");
        awaitText(".detail", "Where its introductions come from");
        var before = find("h1").getText();
        eventually(() -> assertThat(List.of(".observed", ".nowcast", ".forecast", ".reference", "circle"))
                .allMatch(
                        part -> !browser.findElements(By.cssSelector(".plot " + part))
                                .isEmpty(),
                        "drawn"));

        Folders.edit(study.resolve("invented-populations.csv"), csv -> csv.replace("PT,10000000", "PT,50000000"));

        patiently()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(find("h1").getText()).isNotEqualTo(before));
        awaitText("#alerts", "withdrawn");
    }

    @Test
    void theKeyboardChoosesACountryAndADateAndTheLinkKeepsThem() {
        browser.get(server.url() + "/?watch=demo");
        awaitText(".ranking", "France");
        find("input[type=search]").sendKeys("swed");
        find(".ranking button").sendKeys(Keys.ENTER);
        var shadeToday = find(".map [data-code=FR]").getDomAttribute("fill");
        find(".slider input").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);

        assertThat(browser.getCurrentUrl()).endsWith("?watch=demo&place=SE&date=2030-03-05");
        browser.navigate().refresh();
        awaitText(".detail", "Sweden\nRisk on 5 Mar 2030");
        assertThat(find(".map [data-code=FR]").getDomAttribute("fill")).isNotEqualTo(shadeToday);
    }

    @Test
    void aWatchIsAddedInTheFormAndItsNameStaysText() {
        browser.get(server.url() + "/?watch=gone");
        awaitText("h1", "There is no watch called gone");
        find("#add").click();
        Map.of("id", "hostile", "variant", HOSTILE, "aliases", "Example", "origins", "Narnia")
                .forEach((name, text) -> find("[name=" + name + "]").sendKeys(text));
        browser.executeScript("document.querySelector('[name=start]').value = '2030-03-10'");
        find(".primary").click();
        awaitText("form .notice", "needs the server's token");
        find("[name=token]").sendKeys(TOKEN + Keys.ENTER);
        awaitText("form .notice", "\"Narnia\" is not a known place");
        find("[name=origins]").clear();
        find("[name=origins]").sendKeys("Portugal" + Keys.ENTER);

        awaitText("h1", HOSTILE + " has probably reached");
        awaitText("#alerts", HOSTILE);
        assertThat(browser.getTitle()).isEqualTo("Landfall");
    }

    @Test
    void itFitsAPhone() {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", true));
        browser.get(server.url() + "/?watch=demo");
        awaitText(".detail", "Where its introductions come from");
        var width = browser.executeScript("return document.documentElement.scrollWidth");
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());

        assertThat(width).isEqualTo(360L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "backtest"})
    void aReportStandsAlone(String command, @TempDir Path out) throws Exception {
        var watches = Files.writeString(
                out.resolve("w.yaml"),
                "- {id: w, variant: \"" + HOSTILE
                        + "\", aliases: [Example], origins: [PT], start: 2030-03-20, end: 2030-04-20, preset: alpha-2020}");
        Cli.succeed(command, study, "--watches", watches, "--out", out);
        browser.get(out.resolve("report.html").toUri().toString());

        awaitText(".answer h1", HOSTILE + " has probably reached");
        awaitText(".detail", "Where its introductions come from");
        assertThat(browser.getTitle()).isEqualToIgnoringCase(command);
    }
}
