/** How many people in a place are infected with any variant, from the best that it reports. */
@NullMarked
package org.landfall.model.infection;

import org.jspecify.annotations.NullMarked;
