/** Following a study folder: keeps the input topics in step with its files, across edits and restarts. */
@NullMarked
package org.landfall.connectors.folder;

import org.jspecify.annotations.NullMarked;
