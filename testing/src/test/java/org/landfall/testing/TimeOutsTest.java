package org.landfall.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Semaphore;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs tests that hang, with the build's own settings but a shorter time-out. */
class TimeOutsTest {
    private static final String THREAD_MODE = "junit.jupiter.execution.timeout.thread.mode.default";

    private String threadMode;

    @RegisterExtension
    final BeforeEachCallback readTheBuildsSettings = context ->
            threadMode = context.getConfigurationParameter(THREAD_MODE).orElse("SAME_THREAD");

    private static void hang() {
        new Semaphore(0).acquireUninterruptibly();
    }

    static class InATest {
        @Test
        void hangs() {
            hang();
        }
    }

    static class BeforeATest {
        @BeforeAll
        static void hangs() {
            hang();
        }

        @Test
        void isNeverReached() {
            throw new AssertionError("reached");
        }
    }

    static class InAProperty {
        @Property
        void hangs(@ForAll int unused) {
            hang();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {InATest.class, BeforeATest.class, InAProperty.class})
    void aHangThatIgnoresInterruptsFailsAndNamesItself(Class<?> hanging) {
        var usual = System.getProperty(PropertyTimeOut.SETTING);
        Needs.that(usual != null, "the time-out that the Maven build sets");
        var listener = new SummaryGeneratingListener();
        System.setProperty(PropertyTimeOut.SETTING, "1");
        try {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectClass(hanging))
                                    .configurationParameter(THREAD_MODE, threadMode)
                                    .configurationParameter("jqwik.database", "")
                                    .build(),
                            listener);
        } finally {
            System.setProperty(PropertyTimeOut.SETTING, usual);
        }

        assertThat(listener.getSummary().getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getException()).hasMessageContainingAll("hangs", "timed out"));
    }
}
