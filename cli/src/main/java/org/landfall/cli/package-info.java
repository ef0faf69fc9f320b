/** The entry point, and how settings and failures are handled for every command. */
@NullMarked
package org.landfall.cli;

import org.jspecify.annotations.NullMarked;
