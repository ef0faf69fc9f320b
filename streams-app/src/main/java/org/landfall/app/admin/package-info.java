/** Operators' work on a cluster: making the topics, and starting the topology afresh. */
@NullMarked
package org.landfall.app.admin;

import org.jspecify.annotations.NullMarked;
