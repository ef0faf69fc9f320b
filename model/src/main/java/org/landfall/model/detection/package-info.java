/** When testing at the border, in hospital or in the community first finds a variant (Patel et al. 2023). */
@NullMarked
package org.landfall.model.detection;

import org.jspecify.annotations.NullMarked;
