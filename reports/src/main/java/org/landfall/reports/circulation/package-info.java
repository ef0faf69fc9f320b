/** All variants at once, as people read it: tables, sentences, the page's data, and a submission for the variant nowcast hub. */
@NullMarked
package org.landfall.reports.circulation;

import org.jspecify.annotations.NullMarked;
