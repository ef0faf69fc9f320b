package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.patiently;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import org.landfall.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, which can reach loopback alone. */
final class Browser extends ChromeDriver {
    private Browser(ChromeDriverService driver, ChromeOptions options) {
        super(driver, options);
    }

    static Browser start() {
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
        return new Browser(driver, options);
    }

    WebElement find(String selector) {
        return findElement(By.cssSelector(selector));
    }

    List<WebElement> findAll(String selector) {
        return findElements(By.cssSelector(selector));
    }

    void awaitText(String selector, String... texts) {
        patiently()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(find(selector).getText()).contains(texts));
    }

    String text(String selector) {
        return steadily(() -> find(selector).getText());
    }

    void click(String selector) {
        steadily(() -> {
            find(selector).click();
            return selector;
        });
    }

    void type(String selector, CharSequence... keys) {
        steadily(() -> {
            find(selector).sendKeys(keys);
            return selector;
        });
    }

    /**
     * The page redraws itself whenever anything changes, so an element that was found a moment ago may be gone. If it goes
     * while ChromeDriver is giving it the focus, that calls it "not interactable", and has sent no key.
     */
    <T> T steadily(Callable<T> step) {
        return patiently()
                .pollInSameThread()
                .ignoreExceptionsMatching(failure -> failure instanceof StaleElementReferenceException
                        || failure instanceof ElementNotInteractableException
                        || failure instanceof NoSuchElementException)
                .until(step, result -> true);
    }

    void awaitTexts(String selector, String... texts) {
        patiently()
                .ignoreExceptions()
                .untilAsserted(() ->
                        assertThat(findAll(selector)).map(WebElement::getText).containsExactly(texts));
    }

    /** Since it was last asked. A request that the server refused is no fault of a script. */
    void assertNoScriptFailed() {
        assertThat(manage().logs().get("browser").getAll())
                .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE)
                        && !entry.getMessage().contains("status of 40"));
    }
}
