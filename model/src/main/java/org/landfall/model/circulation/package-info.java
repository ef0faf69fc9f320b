/** All variants at once, with no watch: their shares in each place, and the radar for those that are rising. */
@NullMarked
package org.landfall.model.circulation;

import org.jspecify.annotations.NullMarked;
