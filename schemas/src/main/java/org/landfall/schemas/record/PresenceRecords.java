package org.landfall.schemas.record;

import static org.landfall.schemas.record.CurveRecords.series;

import org.landfall.avro.InfectionSource;
import org.landfall.avro.PresenceDay;
import org.landfall.avro.PresenceValue;
import org.landfall.model.Words;
import org.landfall.model.infection.Infections;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Curve;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/** A presence curve as the value of the presence topic, and back again without loss. */
public final class PresenceRecords {
    private PresenceRecords() {}

    public static PresenceValue value(PresenceCurve presence, Watch watch) {
        var probability = presence.probability();
        return new PresenceValue(
                CurveRecords.latest(probability),
                CurveRecords.crossings(probability, watch.presenceThresholds()),
                presence.confirmed(),
                CurveRecords.origins(presence.sources()),
                presence.exportedFraction(),
                InfectionSource.valueOf(Words.of(presence.infections())),
                probability.days().stream()
                        .mapToObj(day -> new PresenceDay(
                                Days.date(day),
                                probability.value().on(day),
                                CurveRecords.basis(probability.basisOn(day)),
                                presence.introductions().on(day),
                                presence.modelledFraction().on(day)))
                        .toList());
    }

    public static PresenceCurve read(String location, PresenceValue value) {
        var days = value.getDays();
        var start = days.get(0).getDate();
        return new PresenceCurve(
                location,
                Curve.withoutInterval(
                        series(start, days, PresenceDay::getProbability),
                        days.stream()
                                .map(day -> CurveRecords.read(day.getBasis()))
                                .toList()),
                value.getConfirmed(),
                series(start, days, PresenceDay::getDailyIntroductions),
                series(start, days, PresenceDay::getModelledFraction),
                CurveRecords.sources(value.getOrigins()),
                value.getExportedFraction(),
                Words.parse(Infections.Source.class, value.getInfections()));
    }
}
