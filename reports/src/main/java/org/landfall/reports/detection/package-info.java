/** What {@code landfall detect} writes: its table and its report. */
@NullMarked
package org.landfall.reports.detection;

import org.jspecify.annotations.NullMarked;
