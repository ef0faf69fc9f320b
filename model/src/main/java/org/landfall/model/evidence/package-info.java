/** From reports to daily series: what one location's facts say for one watch, once revisions, overlaps and gaps are settled. It needs no other location's facts. */
@NullMarked
package org.landfall.model.evidence;

import org.jspecify.annotations.NullMarked;
