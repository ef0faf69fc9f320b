/** The Kafka Streams topology: check each input record, gather facts by location, then gather evidence by watch. The processors hold no epidemiology; they decide when to call the model, and send what changed. */
@NullMarked
package org.landfall.app.topology;

import org.jspecify.annotations.NullMarked;
