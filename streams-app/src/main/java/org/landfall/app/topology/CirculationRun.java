package org.landfall.app.topology;

import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.EvidenceStore;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.evidence.Today;
import org.landfall.model.lineage.Nomenclature;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Computes and publishes all variants' shares and the radar. Their evidence travels as a watch's does, under an id that no
 * watch can have. They wait until the input has settled, since the radar raises alerts. Belongs to its task's thread.
 */
final class CirculationRun {
    static final String ID = "+variants";

    private static final Logger LOG = LoggerFactory.getLogger(CirculationRun.class);

    /** Input that never settles still shows this often. */
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(1);

    private long changedAt = System.nanoTime();
    private OptionalLong heldSince = OptionalLong.empty();

    void change() {
        changedAt = System.nanoTime();
    }

    boolean mayRun(Upstream upstream, long now) {
        heldSince = OptionalLong.of(heldSince.orElse(now));
        return upstream.hasSettledSince(changedAt) || now - heldSince.getAsLong() >= LONGEST_HOLD.toMillis();
    }

    /** After a fault the last results stand, so that it cannot read as a variant having stopped. */
    void run(EvidenceStore.Gathered gathered, Nomenclature nomenclature, @Nullable Today today, ResultSender results) {
        heldSince = OptionalLong.empty();
        Circulation circulation;
        try {
            if (!gathered.failures().isEmpty()) {
                throw new IllegalStateException(gathered.failures().get(0));
            }
            circulation = Circulation.of(gathered.tallies(), nomenclature, today);
        } catch (RuntimeException e) {
            LOG.error("Cannot compute the shares of all variants; the last ones stand", e);
            return;
        }
        results.send(circulation);
    }
}
