/** Questions about travel measures: from the instance that is asked, through Kafka, to the task that holds the watch's evidence, and back. */
@NullMarked
package org.landfall.app.restriction;

import org.jspecify.annotations.NullMarked;
