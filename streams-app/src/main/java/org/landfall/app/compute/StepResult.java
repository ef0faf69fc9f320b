package org.landfall.app.compute;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.landfall.model.alert.Alert;

/** What one step of computing gives. */
public sealed interface StepResult {
    /** The results that can go out at once. */
    List<TopicContents> ready();

    /** Some of the results, and the step that gives more. */
    record Partial(@Override List<TopicContents> ready, Supplier<StepResult> next) implements StepResult {}

    /**
     * The last of them. Half a load can show what the whole does not, so some things wait until the input has settled.
     *
     * @param held the results that wait: those that raise flags, or say that data is lacking
     * @param alerts given the watch's standing alerts, those that change. They wait too.
     */
    record Final(@Override List<TopicContents> ready, List<TopicContents> held, UnaryOperator<List<Alert>> alerts)
            implements StepResult {}
}
