package org.landfall.schemas.record;

import java.util.TreeMap;
import org.landfall.avro.WatchValue;
import org.landfall.model.Words;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;

/** Watches as the values of the watches topic. */
public final class WatchRecords {
    private WatchRecords() {}

    public static WatchValue value(Watch watch) {
        var preset = watch.preset() == null ? null : Words.of(watch.preset());
        return new WatchValue(
                watch.variant(),
                watch.aliases(),
                watch.origins(),
                watch.start(),
                watch.end(),
                preset,
                watch.thresholds(),
                watch.shareThresholds(),
                watch.parameters(),
                watch.surveillanceByName());
    }

    public static Watch read(String id, WatchValue value) {
        var preset = value.getPreset() == null ? null : Words.parse(Preset.class, value.getPreset());
        var surveillance = new TreeMap<String, Settings>();
        value.getSurveillance()
                .forEach((place, named) -> surveillance.put(place, Settings.of(named, Setting.Use.WATCH)));
        return new Watch(
                id,
                value.getVariant(),
                value.getAliases(),
                value.getOrigins(),
                value.getStart(),
                value.getEnd(),
                preset,
                value.getThresholds(),
                value.getShareThresholds(),
                value.getParameters(),
                surveillance);
    }
}
