/** Between the model's values and the public Avro records. Reading a record checks it. */
@NullMarked
package org.landfall.schemas.record;

import org.jspecify.annotations.NullMarked;
