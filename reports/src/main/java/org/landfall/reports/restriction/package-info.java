/** What a travel measure would buy, as tables, sentences and a report. */
@NullMarked
package org.landfall.reports.restriction;

import org.jspecify.annotations.NullMarked;
