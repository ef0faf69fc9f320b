package org.landfall.app.compute;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.EvidenceSize;
import org.landfall.app.store.LocationEvidence;
import org.landfall.app.store.WatchStore;
import org.landfall.model.evidence.Today;
import org.landfall.model.importation.PartialSums;
import org.landfall.model.lineage.Nomenclature;

/** What is computed under one id: a watch, or all variants together. */
public sealed interface Question {
    Footprint footprint(EvidenceSize size);

    /** False while some of the evidence is still that of an earlier version of the watch. */
    boolean isAnsweredBy(List<LocationEvidence> parts);

    /** The first step. It may use and change the sums. */
    StepResult answer(Steps steps, List<LocationEvidence> parts, PartialSums sums);

    /** Where one variant is. */
    record OfWatch(
            WatchStore.Definition definition, @Nullable Today today) implements Question {
        @Override
        public Footprint footprint(EvidenceSize size) {
            return Footprint.of(definition.watch(), size);
        }

        @Override
        public boolean isAnsweredBy(List<LocationEvidence> parts) {
            return parts.stream().allMatch(part -> Set.of(definition.hash()).containsAll(part.definitions()));
        }

        @Override
        public StepResult answer(Steps steps, List<LocationEvidence> parts, PartialSums sums) {
            return steps.ofWatch(definition.watch(), parts, today, sums);
        }
    }

    /** Every variant's share, and the radar. */
    record OfAllVariants(
            Nomenclature nomenclature, @Nullable Today today) implements Question {
        @Override
        public Footprint footprint(EvidenceSize size) {
            return Footprint.ofAllVariants(size);
        }

        @Override
        public boolean isAnsweredBy(List<LocationEvidence> parts) {
            return true;
        }

        @Override
        public StepResult answer(Steps steps, List<LocationEvidence> parts, PartialSums sums) {
            return steps.ofAllVariants(parts, nomenclature, today);
        }
    }
}
