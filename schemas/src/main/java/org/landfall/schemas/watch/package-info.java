/** A watch as it is written in {@code watches.yaml} and in the API. */
@NullMarked
package org.landfall.schemas.watch;

import org.jspecify.annotations.NullMarked;
