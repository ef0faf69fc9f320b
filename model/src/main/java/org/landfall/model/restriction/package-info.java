/** What a travel measure would buy: the days gained, and the infected travellers that it is aimed at. */
@NullMarked
package org.landfall.model.restriction;

import org.jspecify.annotations.NullMarked;
