package org.landfall.connectors.projection;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** Figures of one kind. The latest report of each wins, and two that disagree with nothing to order them are refused. */
final class Figures<K> {
    private final Map<K, Figure> figures = new LinkedHashMap<>();

    private record Figure(double value, Instant reportedAt, String place) {}

    /** An unknown value is passed over, with a mention. */
    void put(K key, double value, Row row, Header header) {
        if (Double.isNaN(value)) {
            row.mention("took a missing figure as unknown, not as zero", "line " + row.line());
            return;
        }
        int reportedAt = Column.REPORTED_AT.in(header);
        var figure = new Figure(
                value,
                row.text(reportedAt).isEmpty() ? Instant.MIN : row.instant(reportedAt),
                row.source() + ":" + row.line());
        var before = figures.get(key);
        if (before == null || figure.reportedAt.isAfter(before.reportedAt)) {
            figures.put(key, figure);
        } else if (figure.reportedAt.equals(before.reportedAt) && value != before.value) {
            throw new BadInputException(Words.number(value) + " contradicts the " + Words.number(before.value) + " at "
                    + before.place + "; keep one, or give each a reported_at");
        }
    }

    Map<K, Double> values() {
        var values = new LinkedHashMap<K, Double>();
        figures.forEach((key, figure) -> values.put(key, figure.value));
        return values;
    }

    /** A count is spread over its period, and anything else holds on each day of it. The shortest period wins a day. */
    static DailySeries daily(Figures<Days> periods, boolean isCount) {
        var byDay = new TreeMap<Integer, Double>();
        periods.values().entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparingInt(Days::length).reversed().thenComparing(Days::first)))
                .forEach(period -> period.getKey().stream()
                        .forEach(day -> byDay.put(
                                day,
                                period.getValue() / (isCount ? period.getKey().length() : 1))));
        return byDay.isEmpty()
                ? DailySeries.from(0)
                : DailySeries.of(
                        new Days(byDay.firstKey(), byDay.lastKey()),
                        day -> byDay.getOrDefault(day, DailySeries.UNKNOWN));
    }
}
