/** The invented outbreak that the demo replays. */
@NullMarked
package org.landfall.cli.demo;

import org.jspecify.annotations.NullMarked;
