package org.landfall.model.evidence;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * Learns from a location's revisions how much its latest admissions will still grow. This is the chain ladder: for each
 * age in days, the growth of earlier reports from that age to the next.
 */
final class UnderReporting {
    /** Reports older than this are taken as complete. */
    private static final int COMPLETE_AFTER_DAYS = 21;

    /** Only recent revisions count, since reporting habits change. */
    private static final int MEMORY_DAYS = 70;

    private static final int FEWEST_PERIODS = 3;
    private static final double LARGEST_FACTOR = 5;

    private UnderReporting() {}

    /** What each of the last days should be multiplied by. It is 1 where nothing shows under-reporting. */
    static DailySeries completion(List<Report> reports, List<Reading> readings) {
        var histories = reports.stream()
                .filter(report -> report.reportedAt() != null)
                .sorted(Revisions.order(Kind.ADMISSIONS))
                .collect(Collectors.groupingBy(Report::period, TreeMap::new, Collectors.toList()));
        int today = histories.values().stream()
                .flatMap(List::stream)
                .mapToInt(report -> report.knownOn(Kind.ADMISSIONS))
                .max()
                .orElse(0);
        var stillToCome = stillToCome(histories, today);
        var young = readings.stream()
                .filter(reading -> today - reading.period().last() < COMPLETE_AFTER_DAYS)
                .map(reading -> {
                    int age = Math.max(0, today - reading.period().last());
                    double factor = histories.containsKey(reading.period()) ? stillToCome[age] : 1;
                    return new Reading(
                            reading.days(),
                            reading.period(),
                            Math.max(1, Math.min(factor, LARGEST_FACTOR)),
                            DailySeries.UNKNOWN);
                })
                .filter(reading -> reading.value() > 1)
                .toList();
        return Reading.daily(young).map(factor -> Double.isNaN(factor) ? 1 : factor);
    }

    /** By age. */
    private static double[] stillToCome(Map<Days, List<Report>> histories, int today) {
        var factors = new double[COMPLETE_AFTER_DAYS + 1];
        factors[COMPLETE_AFTER_DAYS] = 1;
        for (int age = COMPLETE_AFTER_DAYS - 1; age >= 0; age--) {
            double before = 0;
            double after = 0;
            int periods = 0;
            for (var history : histories.entrySet()) {
                int day = history.getKey().last() + age;
                if (day < today && day >= today - MEMORY_DAYS) {
                    double from = valueOn(day, history.getValue());
                    double to = valueOn(day + 1, history.getValue());
                    if (!Double.isNaN(from + to)) {
                        before += from;
                        after += to;
                        periods++;
                    }
                }
            }
            factors[age] = factors[age + 1] * (periods >= FEWEST_PERIODS && before > 0 ? after / before : 1);
        }
        return factors;
    }

    private static double valueOn(int day, List<Report> versions) {
        double value = DailySeries.UNKNOWN;
        for (var version : versions) {
            if (version.knownOn(Kind.ADMISSIONS) <= day) {
                value = version.value().isRetracted()
                        ? DailySeries.UNKNOWN
                        : version.value().amount();
            }
        }
        return value;
    }
}
