package org.landfall.connectors.feed;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.landfall.model.fact.Fact;
import org.landfall.schemas.record.FactRecords;
import org.landfall.schemas.topic.Topic;

/**
 * Records to send, and the entry to store once they have been sent.
 *
 * @param records never empty
 */
public record Step(List<Outgoing> records, String entry, String content) {
    /** One record for one of the catalogue's topics. */
    public record Outgoing(Topic<?, ?> topic, SpecificRecord key, SpecificRecord value) {
        static Outgoing of(Fact fact) {
            return new Outgoing(Topic.of(fact.subject().kind()), FactRecords.key(fact), FactRecords.value(fact));
        }
    }
}
