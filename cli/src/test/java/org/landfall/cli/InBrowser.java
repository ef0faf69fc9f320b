package org.landfall.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What the tests in a real browser start from: the demo's invented study. A script that fails makes its test fail. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InBrowser {
    static final String HOSTILE = "<script>document.title='run'</script>";

    Path study;
    Browser browser;

    @BeforeAll
    void startBrowser(@TempDir Path folder) throws Exception {
        browser = Browser.start();
        study = folder.resolve("study");
        Cli.succeed("demo", "--write", study);
    }

    @AfterAll
    void quitBrowser() {
        Optional.ofNullable(browser).ifPresent(Browser::quit);
    }

    @AfterEach
    void noScriptFailed() {
        browser.assertNoScriptFailed();
    }
}
