package org.landfall.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.landfall.app.Facts;
import org.landfall.app.RandomStudy;
import org.landfall.connectors.study.FactTable;
import org.landfall.connectors.study.Study;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Value;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Parameter;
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
                Watch.of("two", "a/b", List.of("FR"), RandomStudy.START.minusDays(9), Preset.ALPHA_2020)
                        .with(Parameter.MODELLED_TRAVEL, false));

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

    @Property(seed = "15", tries = 8, shrinking = ShrinkingMode.OFF)
    void allVariantsEqualTheBatchResultWheneverTheAliasKeyComes(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        var facts = Facts.rivals();
        Collections.shuffle(facts, random);
        var key =
                Nomenclature.NONE.with(Scheme.PANGO, Map.of("JN", "B.1.1.529.2.86.1", "KP", "B.1.1.529.2.86.1.1.11.1"));
        int keyComes = random.nextInt(facts.size());

        try (var topology = new DrivenTopology()) {
            for (int i = 0; i < facts.size(); i++) {
                var fact = facts.get(i);
                topology.send(new Fact(
                        fact.subject(), new Report(fact.report().period(), null, Value.count(random.nextInt(90)))));
                if (random.nextInt(30) == 0) {
                    topology.settle();
                }
                topology.send(fact);
                if (i == keyComes) {
                    topology.send(Scheme.PANGO, key.of(Scheme.PANGO));
                }
            }
            topology.settle();

            assertThat(topology.circulation()).isEqualTo(Facts.circulation(facts, key));
            assertThat(topology.circulation().places().get(0).shares()).containsOnlyKeys("JN.1", "XFG", "XFG.3");
        }
    }

    @Property(seed = "7", tries = 25, shrinking = ShrinkingMode.OFF)
    void noResultAsOfADateChangesWhenLaterFactsAreAdded(@ForAll long seed) {
        var study = new RandomStudy(seed);
        var date = RandomStudy.START.plusDays(10 + new Random(seed).nextInt(30));
        var early = new FactTable();
        var all = new FactTable();
        study.facts.stream()
                .filter(fact -> fact.report().knownOn(fact.subject().kind()) <= Days.day(date))
                .forEach(early::add);
        study.facts.forEach(all::add);

        assertThat(early.size()).isLessThan(all.size());
        assertThat(new Study(all, study.watches).estimates(date))
                .isEqualTo(new Study(early, study.watches).estimates(date));
    }

    @Property(seed = "8", tries = 60, shrinking = ShrinkingMode.OFF)
    void howeverUntidyTheFactsEveryEstimateLiesInItsInterval(@ForAll long seed) {
        var study = new RandomStudy(seed);
        var estimate = study.batchResult(study.watches.get(0));
        var curves = Stream.concat(
                estimate.risks().stream().map(RiskCurve::probability),
                estimate.shares().stream()
                        .filter(share -> share.takeover() != null)
                        .map(ShareCurve::share));

        assertThat(curves)
                .isNotEmpty()
                .allSatisfy(curve -> curve.days().stream()
                        .forEach(day -> assertThat(List.of(
                                        0.0,
                                        curve.lower().on(day),
                                        curve.value().on(day),
                                        curve.upper().on(day),
                                        1.0))
                                .isSorted()));
    }
}
