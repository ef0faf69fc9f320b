/** The ways that a place may be written in a file, a feed or a watch, and the ISO 3166 code that each stands for. */
@NullMarked
package org.landfall.schemas.place;

import org.jspecify.annotations.NullMarked;
