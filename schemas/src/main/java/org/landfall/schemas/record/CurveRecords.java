package org.landfall.schemas.record;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.CurvePoint;
import org.landfall.avro.DayBasis;
import org.landfall.avro.OriginFraction;
import org.landfall.avro.ThresholdCrossing;
import org.landfall.model.alert.Signal;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** The parts that the records of curves and alerts have in common. Avro has null where the model has unknown. */
final class CurveRecords {
    private CurveRecords() {}

    static CurvePoint point(Signal.Point point) {
        return new CurvePoint(
                point.date(), basis(point.basis()), point.value(), known(point.lower()), known(point.upper()));
    }

    static Signal.Point read(CurvePoint point) {
        return new Signal.Point(
                point.getDate(),
                read(point.getBasis()),
                point.getValue(),
                read(point.getLower95()),
                read(point.getUpper95()));
    }

    static Basis read(DayBasis basis) {
        return switch (basis) {
            case observed -> Basis.OBSERVED;
            case nowcast -> Basis.NOWCAST;
            case forecast -> Basis.FORECAST;
        };
    }

    static double read(@Nullable Double value) {
        return value == null ? DailySeries.UNKNOWN : value;
    }

    static @Nullable CurvePoint pointOrNull(Signal.@Nullable Point point) {
        return point == null ? null : point(point);
    }

    static Signal.@Nullable Point readOrNull(@Nullable CurvePoint point) {
        return point == null ? null : read(point);
    }

    static CurvePoint latest(Curve curve) {
        return point(Signal.Point.on(curve.today(), curve));
    }

    static List<ThresholdCrossing> crossings(Curve curve, List<Double> thresholds) {
        var crossings = new ArrayList<ThresholdCrossing>();
        for (double threshold : thresholds) {
            curve.value()
                    .firstDayAtLeast(threshold)
                    .ifPresent(
                            day -> crossings.add(new ThresholdCrossing(threshold, point(Signal.Point.on(day, curve)))));
        }
        return crossings;
    }

    static List<OriginFraction> origins(List<RiskCurve.Source> sources) {
        return sources.stream()
                .map(source -> new OriginFraction(source.origin(), source.fraction()))
                .toList();
    }

    static List<RiskCurve.Source> sources(List<OriginFraction> origins) {
        return origins.stream()
                .map(origin -> new RiskCurve.Source(origin.getOrigin(), origin.getFraction()))
                .toList();
    }

    static DayBasis basis(Basis basis) {
        return switch (basis) {
            case OBSERVED -> DayBasis.observed;
            case NOWCAST -> DayBasis.nowcast;
            case FORECAST -> DayBasis.forecast;
        };
    }

    static @Nullable Double known(double value) {
        return Double.isNaN(value) ? null : value;
    }

    static <D> DailySeries series(LocalDate start, List<D> days, Function<D, @Nullable Double> value) {
        return DailySeries.from(
                Days.day(start),
                days.stream().mapToDouble(day -> read(value.apply(day))).toArray());
    }
}
