package org.landfall.app.topology;

/** Tells a task whether what it holds is whole, or part of a load that is still on its way. */
@FunctionalInterface
public interface Upstream {
    /**
     * Whether all input sent before some moment, no earlier than this {@link System#nanoTime}, has reached a stage's tasks.
     * It must not block, and may say no until it has found out.
     */
    boolean hasReached(Stage stage, long since);
}
