/** A watch's results in a few lines, for a terminal. */
@NullMarked
package org.landfall.reports.terminal;

import org.jspecify.annotations.NullMarked;
