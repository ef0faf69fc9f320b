/** Checks on one series of reports, whatever sent them: what its dates mean, and which figures cannot be taken at their word. */
@NullMarked
package org.landfall.model.screen;

import org.jspecify.annotations.NullMarked;
