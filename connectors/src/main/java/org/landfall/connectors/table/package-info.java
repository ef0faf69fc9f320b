/** Files as people save them, read as rows of text, and the cells of those rows as numbers, dates and places. */
@NullMarked
package org.landfall.connectors.table;

import org.jspecify.annotations.NullMarked;
