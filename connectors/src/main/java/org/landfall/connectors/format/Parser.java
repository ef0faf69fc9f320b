package org.landfall.connectors.format;

import org.landfall.connectors.source.Harvest;

/** Turns one reading of a source into facts. It throws if the source as a whole is not what it should be. */
@FunctionalInterface
public interface Parser {
    void read(Harvest harvest);
}
