package org.landfall.model.restriction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.alert.Trigger;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Logit;
import org.landfall.model.share.ShareNowcast;
import org.landfall.model.watch.Watch;

/** Lists every threshold of a watch, in every place. A kind of curve with no threshold of its own gets 50%. */
final class Milestones {
    /** A place's growth differs from the common one by about this part of it. */
    private static final double LOCAL_GROWTH_ERROR = 0.2;

    private Milestones() {}

    /** In order of place, curve and threshold. */
    static List<Milestone> of(Baseline baseline, Restriction restriction, List<Alternative> alternatives) {
        var all = new ArrayList<>(ofRisks(baseline));
        if (baseline.nowcast() != null) {
            all.addAll(ofSpread(
                    baseline,
                    baseline.nowcast(),
                    new Remaining(baseline.nowcast(), baseline.presence(), restriction, alternatives)));
        }
        all.sort(Comparator.comparing(Milestone::location));
        return all;
    }

    private static List<Milestone> ofRisks(Baseline baseline) {
        var covered = baseline.coveredRisks().stream().collect(Collectors.toMap(RiskCurve::destination, risk -> risk));
        return baseline.risks().stream()
                .flatMap(risk -> orHalf(baseline.watch().thresholds())
                        .map(threshold -> new Milestone(
                                risk.destination(),
                                Trigger.Measure.RISK,
                                threshold,
                                risk.introductions(),
                                Onset.ofRisk(risk, threshold),
                                alternative -> Remaining.ofRisk(risk, covered.get(risk.destination()), alternative),
                                0)))
                .toList();
    }

    private static List<Milestone> ofSpread(Baseline baseline, ShareNowcast nowcast, Remaining remaining) {
        var advantage = nowcast.growthWhileRising();
        double growth = Math.max(Appraisal.SLOWEST_GROWTH, advantage.perDay());
        double growthError = growth > advantage.perDay() ? 1 : Math.hypot(LOCAL_GROWTH_ERROR, advantage.sd() / growth);
        var all = new ArrayList<Milestone>();
        for (var presence : baseline.presence()) {
            var location = presence.location();
            var curve = presence.probability();
            var track = nowcast.track(location);
            var share = track.map(some -> some.logit().during(curve.days()).map(Logit::toShare))
                    .orElseGet(() -> DailySeries.of(curve.days(), day -> 0));
            IntToDoubleFunction sd =
                    day -> track.map(some -> some.logitSd().on(day)).orElse(0.0);
            IntToDoubleFunction sdUnlessFound = day -> presence.isConfirmedOn(day) ? 0 : sd.applyAsDouble(day);
            Function<Alternative, IntToDoubleFunction> left = alternative -> remaining.in(location, alternative);
            orHalf(baseline.watch().presenceThresholds())
                    .forEach(threshold -> all.add(new Milestone(
                            location,
                            Trigger.Measure.PRESENCE,
                            threshold,
                            curve,
                            Onset.lagging(curve.value(), threshold, growth, sdUnlessFound),
                            left,
                            growthError)));
            orHalf(baseline.watch().shareThresholds())
                    .forEach(threshold -> all.add(new Milestone(
                            location,
                            Trigger.Measure.SHARE,
                            threshold,
                            curve,
                            Onset.lagging(share, threshold, growth, sd),
                            left,
                            growthError)));
        }
        return all;
    }

    private static Stream<Double> orHalf(List<Double> thresholds) {
        return (thresholds.isEmpty() ? Watch.DEFAULT_THRESHOLDS : thresholds).stream();
    }
}
