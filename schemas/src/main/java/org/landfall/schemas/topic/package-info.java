/** The catalogue of topics, and how to reach them on a cluster: settings, creation and checks, and serdes. */
@NullMarked
package org.landfall.schemas.topic;

import org.jspecify.annotations.NullMarked;
