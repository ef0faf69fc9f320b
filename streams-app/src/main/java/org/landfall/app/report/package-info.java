/** Results for people: the data that the page draws, and reports that hold the same drawing code in one file. */
@NullMarked
package org.landfall.app.report;

import org.jspecify.annotations.NullMarked;
