/** What every client of the topics needs, whether it brings input or reads results: transactional publishing, and a thread to run on. */
@NullMarked
package org.landfall.schemas.client;

import org.jspecify.annotations.NullMarked;
