/** What Prometheus scrapes. {@code docs/monitoring.md} lists every metric; their names are a public contract. */
@NullMarked
package org.landfall.app.metrics;

import org.jspecify.annotations.NullMarked;
