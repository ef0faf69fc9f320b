/** Measurements of speed, as ratios within one run. */
@NullMarked
package org.landfall.benchmarks;

import org.jspecify.annotations.NullMarked;
