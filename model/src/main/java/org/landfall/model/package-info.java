/** The epidemiology, as pure functions over immutable values: no Kafka, Avro, files or clock. {@code docs/model.md} states the mathematics. */
@NullMarked
package org.landfall.model;

import org.jspecify.annotations.NullMarked;
