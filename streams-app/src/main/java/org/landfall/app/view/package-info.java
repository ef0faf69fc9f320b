/** What every instance knows of the whole system, read from the topics: results, alerts, dead letters, and whether all input has been worked through. */
@NullMarked
package org.landfall.app.view;

import org.jspecify.annotations.NullMarked;
