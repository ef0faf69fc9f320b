/** The Kafka Connect plugin: a source connector for the feeds, and a converter that writes Landfall's Avro. */
@NullMarked
package org.landfall.connectors.connect;

import org.jspecify.annotations.NullMarked;
