/** The questions that users ask, and every parameter they can set. */
@NullMarked
package org.landfall.model.watch;

import org.jspecify.annotations.NullMarked;
