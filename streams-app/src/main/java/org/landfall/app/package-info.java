/** The running application: starts the topology, the view of its results and the HTTP server, and stops them in order. */
@NullMarked
package org.landfall.app;

import org.jspecify.annotations.NullMarked;
