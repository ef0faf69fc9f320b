/** The variant's share of cases in each location, and its prevalence: by the published first-arrival model, or by our own nowcast. */
@NullMarked
package org.landfall.model.share;

import org.jspecify.annotations.NullMarked;
