/** One class for each command, and the options that several share. They wire and print; the work is done elsewhere. */
@NullMarked
package org.landfall.cli.command;

import org.jspecify.annotations.NullMarked;
