/** Tables with one row for each sequence. They are counted as they stream by, and no sample's identifier or personal field is kept. */
@NullMarked
package org.landfall.connectors.linelist;

import org.jspecify.annotations.NullMarked;
