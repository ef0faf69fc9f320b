/** Approximate Bayesian computation, which knows nothing of epidemics. */
@NullMarked
package org.landfall.model.projection.abc;

import org.jspecify.annotations.NullMarked;
