/** Replaying a study day by day, to see when alerts would have fired and how good each day's nowcast was. */
@NullMarked
package org.landfall.model.backtest;

import org.jspecify.annotations.NullMarked;
