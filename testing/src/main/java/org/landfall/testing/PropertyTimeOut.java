package org.landfall.testing;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.engine.execution.lifecycle.CurrentDomainContext;
import net.jqwik.engine.execution.lifecycle.CurrentTestDescriptor;

/** Gives every jqwik property the time-out that JUnit gives every test. jqwik finds it as a service. */
public final class PropertyTimeOut implements AroundPropertyHook {
    /** The system property, in seconds, that the build sets for JUnit. */
    static final String SETTING = "junit.jupiter.execution.timeout.default";

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    /** Further out than jqwik's own hooks, so that the methods before and after a property are timed too. */
    @Override
    public int aroundPropertyProximity() {
        return -1000;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        var seconds = Long.getLong(SETTING);
        if (seconds == null) {
            return property.execute();
        }
        // The property runs on another thread, which must be given what jqwik keeps for the current one.
        var test = CurrentTestDescriptor.get();
        var domain = CurrentDomainContext.get();
        return assertTimeoutPreemptively(
                Duration.ofSeconds(seconds),
                () -> CurrentTestDescriptor.runWithDescriptor(
                        test, () -> CurrentDomainContext.runWithContext(domain, property::execute)),
                context.label());
    }
}
