package org.landfall.connectors.layout;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * What one row says of one fact.
 *
 * @param value empty if its figure is missing
 */
public record Entry(Subject subject, Days period, @Nullable Instant reportedAt, Optional<Value> value) {
    /** No sequences out of none, which says nothing of a share. A variant with no row at all would count as absent. */
    private static final Value UNKNOWN_SHARE = Value.count(0, 0.0);

    /** A missing figure is a fact only where it has something to undo: an earlier report, or a count of zero. */
    public Optional<Fact> fact() {
        return value.or(() -> subject.kind() == Kind.SEQUENCES
                        ? Optional.of(UNKNOWN_SHARE)
                        : Optional.of(Value.RETRACTED).filter(unused -> reportedAt != null))
                .map(some -> new Fact(subject, new Report(period, reportedAt, some)));
    }
}
