package org.landfall.app.topology;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.landfall.app.store.SentStore;
import org.landfall.avro.CurveKey;
import org.landfall.avro.LocationKey;
import org.landfall.avro.RadarKey;
import org.landfall.avro.WatchKey;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.PlaceShares;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.share.ShareCurve;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.record.PresenceRecords;
import org.landfall.schemas.record.ResultRecords;
import org.landfall.schemas.record.ShareRecords;
import org.landfall.schemas.topic.Topic;

/** Brings the output topics in line with a watch's estimate, sending only the records that differ. */
record ResultSender(SentStore sent, Emitter<?> out) {
    void sendRisks(Estimate estimate) {
        replaceCurves(
                Topic.RISK,
                estimate.watch().id(),
                estimate.risks(),
                RiskCurve::destination,
                risk -> ResultRecords.risk(risk, estimate.watch()));
    }

    void sendSharesAndStatus(Estimate estimate) {
        var id = estimate.watch().id();
        replaceCurves(
                Topic.SHARES,
                id,
                estimate.shares(),
                ShareCurve::location,
                share -> ShareRecords.value(share, estimate.watch()));
        replaceCurves(
                Topic.PRESENCE,
                id,
                estimate.presence(),
                PresenceCurve::location,
                presence -> PresenceRecords.value(presence, estimate.watch()));
        replace(Topic.WATCH_STATUS, id, Map.of("", ResultRecords.status(estimate)), unused -> new WatchKey(id));
    }

    void send(Circulation circulation) {
        var places = circulation.places().stream()
                .collect(Collectors.toMap(
                        PlaceShares::location, CirculationRecords::value, (one, same) -> one, TreeMap::new));
        replace(Topic.VARIANTS, CirculationRun.ID, places, LocationKey::new);
        replace(
                Topic.RADAR,
                CirculationRun.ID,
                Map.of("", CirculationRecords.radar(circulation)),
                unused -> new RadarKey("radar"));
    }

    void remove(String id) {
        replace(Topic.RISK, id, Map.of(), location -> new CurveKey(id, location));
        replace(Topic.SHARES, id, Map.of(), location -> new CurveKey(id, location));
        replace(Topic.PRESENCE, id, Map.of(), location -> new CurveKey(id, location));
        replace(Topic.WATCH_STATUS, id, Map.of(), unused -> new WatchKey(id));
    }

    private <C, V extends SpecificRecord> void replaceCurves(
            Topic<CurveKey, V> topic, String id, List<C> curves, Function<C, String> location, Function<C, V> value) {
        var values = new TreeMap<String, V>();
        curves.forEach(curve -> values.put(location.apply(curve), value.apply(curve)));
        replace(topic, id, values, place -> new CurveKey(id, place));
    }

    private <K extends SpecificRecord, V extends SpecificRecord> void replace(
            Topic<K, V> topic, String id, Map<String, V> values, Function<String, K> key) {
        var replacement = sent.replace(id + "/" + topic.name() + "/");
        values.forEach((name, value) -> {
            var record = out.wire().of(topic).record(key.apply(name), value);
            if (replacement.isNew(name, record.value())) {
                out.publish(record);
            }
        });
        replacement.gone().forEach(name -> out.publish(topic, key.apply(name), null));
    }
}
