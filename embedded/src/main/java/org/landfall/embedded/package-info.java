/** A real Kafka broker and a small schema registry that run inside the process, on loopback, and keep their data on disk. */
@NullMarked
package org.landfall.embedded;

import org.jspecify.annotations.NullMarked;
