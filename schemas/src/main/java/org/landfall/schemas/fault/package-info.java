/** What happens when a part fails: the one policy for trying again, and the record of what is failing now. */
@NullMarked
package org.landfall.schemas.fault;

import org.jspecify.annotations.NullMarked;
