/** Who travels between any two places: as reported, or else by a gravity model. */
@NullMarked
package org.landfall.model.travel;

import org.jspecify.annotations.NullMarked;
