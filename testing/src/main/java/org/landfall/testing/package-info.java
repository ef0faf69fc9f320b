/** Helpers that the tests of more than one module need. One that only a single module needs stays beside its tests. */
@NullMarked
package org.landfall.testing;

import org.jspecify.annotations.NullMarked;
