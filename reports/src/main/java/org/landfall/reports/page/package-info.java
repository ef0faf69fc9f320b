/** The page's files and the data that it draws, and reports that hold the same drawing code in one file. */
@NullMarked
package org.landfall.reports.page;

import org.jspecify.annotations.NullMarked;
