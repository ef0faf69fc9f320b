package org.landfall.app.compute;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.LocationEvidence;
import org.landfall.avro.CurveKey;
import org.landfall.avro.LocationKey;
import org.landfall.avro.RadarKey;
import org.landfall.avro.WatchKey;
import org.landfall.model.alert.Alert;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.PlaceShares;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.estimate.Estimator;
import org.landfall.model.evidence.Today;
import org.landfall.model.importation.PartialSums;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.record.PresenceRecords;
import org.landfall.schemas.record.ResultRecords;
import org.landfall.schemas.record.ShareRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** The model's steps from evidence to records, the same that {@code landfall estimate} takes. They touch no store, so any thread can run them. */
public record Steps(Wire wire) {
    /** First the papers' risk, which takes the shorter time, and then shares and presence. */
    public StepResult ofWatch(Watch watch, List<LocationEvidence> parts, @Nullable Today today, PartialSums sums) {
        var estimator = new Estimator(watch, LocationEvidence.joined(parts).on(today), sums);
        var risks = TopicContents.of(
                wire,
                Topic.RISK,
                estimator.riskAlone().risks(),
                RiskCurve::destination,
                place -> new CurveKey(watch.id(), place),
                risk -> ResultRecords.risk(risk, watch));
        return risks.records().isEmpty()
                ? rest(estimator.whole(), List.of(risks))
                : new StepResult.Partial(List.of(risks), () -> rest(estimator.whole(), List.of()));
    }

    public StepResult ofAllVariants(List<LocationEvidence> parts, Nomenclature nomenclature, @Nullable Today today) {
        var circulation = Circulation.of(
                parts.stream().flatMap(part -> part.tallies().stream()).toList(), nomenclature, today);
        return new StepResult.Final(
                List.of(),
                List.of(
                        TopicContents.of(
                                wire,
                                Topic.VARIANTS,
                                circulation.places(),
                                PlaceShares::location,
                                LocationKey::new,
                                CirculationRecords::value),
                        TopicContents.of(
                                wire,
                                Topic.RADAR,
                                List.of(circulation),
                                only -> "",
                                only -> new RadarKey("radar"),
                                CirculationRecords::radar)),
                standing -> List.of());
    }

    /** Takes a watch's results away, and withdraws its alerts. */
    public StepResult ofDeleted(String id) {
        var topics = Stream.<Topic<?, ?>>of(Topic.RISK, Topic.SHARES, Topic.PRESENCE)
                .map(topic -> TopicContents.none(topic, place -> new CurveKey(id, place)));
        return new StepResult.Final(
                Stream.concat(topics, Stream.of(TopicContents.none(Topic.WATCH_STATUS, only -> new WatchKey(id))))
                        .toList(),
                List.of(),
                Alert::withdrawAll);
    }

    private StepResult rest(Estimate estimate, List<TopicContents> noRisks) {
        var watch = estimate.watch();
        Function<String, SpecificRecord> key = place -> new CurveKey(watch.id(), place);
        var rest = List.of(
                TopicContents.of(
                        wire,
                        Topic.SHARES,
                        estimate.shares(),
                        ShareCurve::location,
                        key,
                        share -> ShareRecords.value(share, watch)),
                TopicContents.of(
                        wire,
                        Topic.PRESENCE,
                        estimate.presence(),
                        PresenceCurve::location,
                        key,
                        place -> PresenceRecords.value(place, watch)),
                TopicContents.of(
                        wire,
                        Topic.WATCH_STATUS,
                        List.of(estimate),
                        only -> "",
                        only -> new WatchKey(watch.id()),
                        ResultRecords::status));
        var signals = estimate.signals();
        UnaryOperator<List<Alert>> alerts = standing -> Alert.changes(standing, signals, watch.variant());
        return estimate.state() == Estimate.State.LACKING
                ? new StepResult.Final(
                        List.of(),
                        Stream.concat(noRisks.stream(), rest.stream()).toList(),
                        alerts)
                : new StepResult.Final(rest, noRisks, alerts);
    }
}
