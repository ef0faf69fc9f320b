/** How variants are named: the naming schemes, and which lineage or clade descends from which. */
@NullMarked
package org.landfall.model.lineage;

import org.jspecify.annotations.NullMarked;
