/** Running the model off the stream threads: what a watch will need in memory, the threads that compute it, and its results as records. */
@NullMarked
package org.landfall.app.compute;

import org.jspecify.annotations.NullMarked;
