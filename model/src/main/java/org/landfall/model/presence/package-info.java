/** The chance that the variant is in a place, given its share there and what the place has sequenced. */
@NullMarked
package org.landfall.model.presence;

import org.jspecify.annotations.NullMarked;
