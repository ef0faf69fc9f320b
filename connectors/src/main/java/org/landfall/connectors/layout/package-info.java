/** What a table means: which column holds what, and how one of its rows becomes facts. */
@NullMarked
package org.landfall.connectors.layout;

import org.jspecify.annotations.NullMarked;
