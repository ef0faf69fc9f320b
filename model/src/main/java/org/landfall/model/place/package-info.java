/** The world's countries: their names, and the built-in figures that stand in for what nobody reported. */
@NullMarked
package org.landfall.model.place;

import org.jspecify.annotations.NullMarked;
