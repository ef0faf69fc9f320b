package org.landfall.connectors.table;

/** Stops the reading of a table. Unlike a bad row it cannot be skipped, since all the other rows are in doubt too. */
final class TableRefusal extends RuntimeException {
    TableRefusal(String message) {
        super(message);
    }
}
