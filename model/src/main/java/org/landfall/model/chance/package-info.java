/** Seeded random numbers, for the models that simulate. */
@NullMarked
package org.landfall.model.chance;

import org.jspecify.annotations.NullMarked;
