/** Where a feed's bytes come from, and what a parser is given to work with. */
@NullMarked
package org.landfall.connectors.source;

import org.jspecify.annotations.NullMarked;
