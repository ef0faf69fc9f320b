/** What {@code landfall project} writes: its tables, its summary and its report. */
@NullMarked
package org.landfall.reports.projection;

import org.jspecify.annotations.NullMarked;
