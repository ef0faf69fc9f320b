package org.landfall.connectors.layout;

import java.util.Optional;
import java.util.function.Function;
import org.landfall.connectors.table.Row;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Value;

/**
 * One figure that each row of a table has. A long table has one for each kind, and a wide one has one in each column.
 *
 * @param column where it is
 * @param heading the variant or place that its column is named for; empty in a long table
 */
record Measure(Kind kind, int column, String heading, Function<Row, Optional<Value>> reader) {}
