/** What was reported: facts, their limits, and which revision of each stands. A value that exists is valid, since the constructors check it. */
@NullMarked
package org.landfall.model.fact;

import org.jspecify.annotations.NullMarked;
