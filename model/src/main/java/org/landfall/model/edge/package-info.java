/** The leading edge: a location's admissions and variant share on the days that have not been reported yet, with intervals. */
@NullMarked
package org.landfall.model.edge;

import org.jspecify.annotations.NullMarked;
