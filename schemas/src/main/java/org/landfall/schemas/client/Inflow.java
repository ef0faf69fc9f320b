package org.landfall.schemas.client;

import java.util.List;

/** Something in this process that feeds the input topics, such as a folder that is being followed. Thread-safe. */
public interface Inflow {
    /** Whether it has input that is not on the topics yet. */
    boolean isPending();

    /** What keeps it from taking input in. */
    List<String> problems();

    /** What it inferred or left out in reading. */
    default List<String> notes() {
        return List.of();
    }
}
