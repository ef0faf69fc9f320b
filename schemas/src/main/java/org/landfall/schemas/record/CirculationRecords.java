package org.landfall.schemas.record;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.NomenclatureKey;
import org.landfall.avro.NomenclatureValue;
import org.landfall.avro.RadarAlertValue;
import org.landfall.avro.RadarEntry;
import org.landfall.avro.RadarValue;
import org.landfall.avro.VariantCurve;
import org.landfall.avro.VariantsValue;
import org.landfall.model.Words;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Flag;
import org.landfall.model.circulation.PlaceShares;
import org.landfall.model.circulation.Rise;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** All variants' shares, the radar, its flags and the lists of descent, as the values of their topics. */
public final class CirculationRecords {
    private CirculationRecords() {}

    public static NomenclatureKey key(Scheme scheme) {
        return new NomenclatureKey(Words.of(scheme));
    }

    /** Null for an empty list. */
    public static @Nullable NomenclatureValue value(SortedMap<String, String> list) {
        return list.isEmpty() ? null : new NomenclatureValue(list);
    }

    public static VariantsValue value(PlaceShares place) {
        var curves = place.shares().entrySet().stream()
                .map(variant -> new VariantCurve(
                        variant.getKey(),
                        listed(variant.getValue().value()),
                        listed(variant.getValue().lower()),
                        listed(variant.getValue().upper())))
                .toList();
        return new VariantsValue(place.days().start(), place.lastSequenced(), place.sequences(), curves);
    }

    public static PlaceShares read(String location, VariantsValue value) {
        Function<List<Double>, DailySeries> series = figures -> DailySeries.from(
                Days.day(value.getStart()),
                figures.stream().mapToDouble(figure -> figure).toArray());
        var shares = new TreeMap<String, Band>();
        value.getVariants()
                .forEach(curve -> shares.put(
                        curve.getVariant(),
                        new Band(
                                series.apply(curve.getShare()),
                                series.apply(curve.getLower95()),
                                series.apply(curve.getUpper95()))));
        return new PlaceShares(location, value.getLastSequenced(), value.getSequences(), shares);
    }

    public static RadarValue radar(Circulation circulation) {
        return new RadarValue(
                circulation.today(),
                circulation.lastSequenced(),
                circulation.radar().stream().map(CirculationRecords::entry).toList(),
                circulation.notes());
    }

    public static Circulation read(RadarValue radar, Collection<PlaceShares> places) {
        return new Circulation(
                radar.getToday(),
                radar.getLastSequenced(),
                List.copyOf(places),
                radar.getVariants().stream().map(CirculationRecords::read).toList(),
                List.copyOf(radar.getNotes()));
    }

    public static RadarAlertValue value(Flag flag) {
        return new RadarAlertValue(
                flag.variant(),
                flag.isRaised(),
                flag.sequence(),
                flag.evidence() == null ? null : entry(flag.evidence()),
                flag.watch());
    }

    public static Flag read(RadarAlertValue value) {
        return new Flag(
                value.getVariant(),
                value.getRaised(),
                value.getSequence(),
                value.getEvidence() == null ? null : read(value.getEvidence()),
                value.getWatch());
    }

    private static RadarEntry entry(Rise rise) {
        return new RadarEntry(
                rise.variant(),
                Words.of(rise.state()),
                rise.growth(),
                rise.lower(),
                rise.upper(),
                rise.share(),
                rise.locations(),
                rise.sequences());
    }

    private static Rise read(RadarEntry entry) {
        return new Rise(
                entry.getVariant(),
                Words.parse(Rise.State.class, entry.getState()),
                entry.getGrowthPerDay(),
                entry.getLower95(),
                entry.getUpper95(),
                entry.getShare(),
                entry.getLocations(),
                entry.getSequences());
    }

    private static List<Double> listed(DailySeries series) {
        return DoubleStream.of(series.toArray()).boxed().toList();
    }
}
