/** What the topology keeps: its state stores by name, their stored format, and typed access to each. */
@NullMarked
package org.landfall.app.store;

import org.jspecify.annotations.NullMarked;
