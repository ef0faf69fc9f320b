/** What {@code landfall backtest} writes: its tables, its summary and its report. */
@NullMarked
package org.landfall.reports.backtest;

import org.jspecify.annotations.NullMarked;
