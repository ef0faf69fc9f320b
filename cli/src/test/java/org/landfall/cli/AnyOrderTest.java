package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.landfall.model.fact.Fact;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.topic.Topic;

class AnyOrderTest {
    @Property(seed = "2021", tries = 15, shrinking = ShrinkingMode.OFF)
    void anyOrderDuplicationAndRevisionGivesTheBatchResult(@ForAll long seed) throws IOException {
        var study = new RandomStudy(seed);
        var random = new Random(seed);
        var inputs = new ArrayList<Object>(study.shuffledWithDuplicates());
        study.watches.forEach(watch -> inputs.add(random.nextInt(inputs.size()), watch));
        inputs.add(
                0,
                new Watch(
                        "two",
                        "a/b",
                        List.of("FR"),
                        RandomStudy.START.minusDays(9),
                        null,
                        Preset.ALPHA_2020,
                        List.of(0.01),
                        Map.of()));

        try (var topology = new DrivenTopology()) {
            for (var input : inputs) {
                if (input instanceof Fact fact) {
                    topology.send(fact);
                } else {
                    topology.send((Watch) input);
                }
                if (random.nextInt(150) == 0) {
                    topology.settle();
                }
            }
            topology.settle();

            assertThat(study.batchResult(study.watches.get(0)).risks()).isNotEmpty();
            study.watches.forEach(
                    watch -> assertThat(topology.estimate(watch.id())).isEqualTo(study.batchResult(watch)));
            assertThat(topology.all(Topic.DEAD_LETTERS)).isEmpty();
        }
    }
}
