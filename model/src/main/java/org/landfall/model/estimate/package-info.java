/** A watch's whole result from its evidence, with notes on what it lacks and what it assumed. The topology and the one-off commands both call this. */
@NullMarked
package org.landfall.model.estimate;

import org.jspecify.annotations.NullMarked;
