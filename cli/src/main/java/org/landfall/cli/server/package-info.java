/** A running server: its data directory, its log, and its parts started and stopped in order. */
@NullMarked
package org.landfall.cli.server;

import org.jspecify.annotations.NullMarked;
