/** Feeds: sources that are polled, and sent on only as far as they have changed. The server and Kafka Connect share all of it but the last step. */
@NullMarked
package org.landfall.connectors.feed;

import org.jspecify.annotations.NullMarked;
