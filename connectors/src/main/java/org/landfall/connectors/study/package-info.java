/** Study folders: files of facts recognised by their columns, and the watches beside them. */
@NullMarked
package org.landfall.connectors.study;

import org.jspecify.annotations.NullMarked;
