/** Bytes: Avro's binary encoding, Confluent's framing of it, and a client for the schema registry's REST API. */
@NullMarked
package org.landfall.schemas.wire;

import org.jspecify.annotations.NullMarked;
