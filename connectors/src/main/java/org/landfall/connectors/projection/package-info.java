/** Reading what a projection needs: a folder of tables, a watch's importations, and scenarios. */
@NullMarked
package org.landfall.connectors.projection;

import org.jspecify.annotations.NullMarked;
