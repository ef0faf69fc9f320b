package org.landfall.schemas.record;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.TreeMap;
import org.landfall.avro.WatchValue;
import org.landfall.model.Words;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;

/** Watches as the values of the watches topic. */
public final class WatchRecords {
    /** The start in the record of a watch that has none. The field cannot be null, for the sake of earlier readers. */
    private static final LocalDate NO_START = LocalDate.EPOCH;

    private WatchRecords() {}

    public static WatchValue value(Watch watch) {
        var preset = watch.preset() == null ? null : Words.of(watch.preset());
        return new WatchValue(
                watch.variant(),
                watch.aliases(),
                watch.origins(),
                requireNonNullElse(watch.start(), NO_START),
                watch.end(),
                preset,
                watch.thresholds(),
                watch.shareThresholds(),
                watch.parameters(),
                watch.surveillanceByName(),
                watch.presenceThresholds());
    }

    public static Watch read(String id, WatchValue value) {
        var preset = value.getPreset() == null ? null : Words.parse(Preset.class, value.getPreset());
        var surveillance = new TreeMap<String, Settings>();
        value.getSurveillance()
                .forEach((place, named) -> surveillance.put(place, Settings.of(named, Setting.Use.WATCH)));
        var start = value.getStart().equals(NO_START) ? null : value.getStart();
        return new Watch(
                id,
                value.getVariant(),
                value.getAliases(),
                value.getOrigins(),
                start,
                value.getEnd(),
                preset,
                value.getThresholds(),
                value.getShareThresholds(),
                value.getParameters(),
                surveillance,
                requireNonNullElse(
                        value.getPresenceThresholds(), start == null ? Watch.DEFAULT_THRESHOLDS : List.of()));
    }
}
