/** The tables of facts and results, as CSV or JSON. Their columns are a public contract. */
@NullMarked
package org.landfall.reports.table;

import org.jspecify.annotations.NullMarked;
