/** An alert as a sentence, and as the JSON that the API and the receivers get. */
@NullMarked
package org.landfall.reports.alert;

import org.jspecify.annotations.NullMarked;
