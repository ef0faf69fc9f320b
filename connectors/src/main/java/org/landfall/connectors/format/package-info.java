/** One parser for each publisher's format. {@code docs/feeds.md} lists what each takes from its source, and why. */
@NullMarked
package org.landfall.connectors.format;

import org.jspecify.annotations.NullMarked;
