/** Runs of days and the numbers on them. A day is an {@code int}, counted from 1970-01-01. */
@NullMarked
package org.landfall.model.series;

import org.jspecify.annotations.NullMarked;
