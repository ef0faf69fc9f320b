package org.landfall.model.infection;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.hipparchus.util.FastMath;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.fact.Kind;
import org.landfall.model.infection.Infections.Fault;
import org.landfall.model.infection.Infections.Source;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Medians;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** Chooses, for each place and day, the best series that is fit to say how many are infected (equation 2). Immutable. */
public final class InfectionSources {
    /** Where the watch sets none, and too few places report to say what is typical. */
    public static final double DEFAULT_PREVALENCE = 0.005;

    /** A report stands for the days this close to it. Waves turn within about as long. */
    private static final int REACH_DAYS = 35;

    /** A series that implies less than this part of the typical prevalence is taken to miss most of its place. */
    private static final double LEAST_OF_TYPICAL = 1.0 / 20;

    /** The same in itself, for when there is nothing to compare with: one person in 100,000. */
    private static final double LEAST_PREVALENCE = 1e-5;

    /** Places admit and test differently, so on the log scale only this part of a gap to the typical place is believed. */
    private static final double CREDIBILITY = 2.0 / 3;

    private static final int DAYS_FROM_ONSET_TO_REPORT = 2;

    private final Watch watch;
    private final Days days;
    private final Map<String, Map<Source, DailySeries>> implied = new TreeMap<>();
    private final double leastPlausible;
    private final DailySeries typical;
    private final DailySeries assumed;

    public InfectionSources(Watch watch, Evidence evidence, Days days) {
        this.watch = watch;
        this.days = days;
        evidence.places().forEach(place -> implied.put(place.location(), impliedBy(place)));
        double overall = Medians.of(implied.values().stream()
                .flatMap(series -> series.values().stream())
                .mapToDouble(series -> series.meanDuring(days)));
        this.leastPlausible = Math.max(LEAST_PREVALENCE, Double.isNaN(overall) ? 0 : LEAST_OF_TYPICAL * overall);
        this.typical = typicalPrevalence();
        this.assumed = watch.find(Parameter.ASSUMED_PREVALENCE)
                .map(level -> DailySeries.of(days, day -> level))
                .orElse(typical);
    }

    /** What a place with no usable series is taken to have. */
    public double assumedOn(int day) {
        return assumed.on(day);
    }

    public Infections in(String place, int today) {
        var passedOver = new TreeMap<Source, Fault>();
        var chosen = Source.ASSUMED;
        for (var series : implied.getOrDefault(place, Map.of()).entrySet()) {
            if (!series.getValue().isKnownOn(today)) {
                passedOver.put(series.getKey(), Fault.STOPPED);
            } else if (isTooLow(place, series.getKey(), series.getValue())) {
                passedOver.put(series.getKey(), Fault.TOO_LOW);
            } else {
                chosen = series.getKey();
                break;
            }
        }
        var believed = best(place, this::believed).orElse(assumed);
        return new Infections(believed.map(this::plausible), reported(place), chosen, passedOver);
    }

    /** A spell with no admissions is not one with no infections, and must not make a few arrivals a whole epidemic. */
    private double plausible(double prevalence) {
        return Math.max(prevalence, leastPlausible);
    }

    private DailySeries believed(Source source, DailySeries prevalence) {
        return source == Source.PREVALENCE
                ? prevalence
                : DailySeries.of(
                        days,
                        day -> FastMath.pow(plausible(prevalence.on(day)), CREDIBILITY)
                                * FastMath.pow(plausible(typical.on(day)), 1 - CREDIBILITY));
    }

    private DailySeries reported(String place) {
        return best(place, (source, prevalence) -> prevalence);
    }

    private DailySeries best(String place, BiFunction<Source, DailySeries, DailySeries> adjusted) {
        var best = DailySeries.of(days, day -> DailySeries.UNKNOWN);
        for (var series : implied.getOrDefault(place, Map.of()).entrySet()) {
            if (!isTooLow(place, series.getKey(), series.getValue())) {
                best = best.orElse(adjusted.apply(series.getKey(), series.getValue()));
            }
        }
        return best;
    }

    /** A survey measures prevalence, so it is believed however other places stand. Admissions must explain the cases. */
    private boolean isTooLow(String place, Source source, DailySeries prevalence) {
        var cases = implied.getOrDefault(place, Map.of()).get(Source.CASES);
        if (source == Source.ADMISSIONS && cases != null) {
            var beyondCases = prevalence.plus(cases.times(-watch.get(Parameter.CASE_ASCERTAINMENT)));
            if (beyondCases.meanDuring(days) < 0) {
                return true;
            }
        }
        return prevalence.meanDuring(days) < (source == Source.PREVALENCE ? LEAST_PREVALENCE : leastPlausible);
    }

    /** On each day, the median of the places that have a figure. Days without any take the nearest that has. */
    private DailySeries typicalPrevalence() {
        var reported = implied.keySet().stream().map(this::reported).toList();
        var medians = DailySeries.of(days, day -> Medians.of(reported.stream().mapToDouble(series -> series.on(day))));
        return medians.lastKnownDay().isEmpty() ? DailySeries.of(days, day -> DEFAULT_PREVALENCE) : held(medians);
    }

    /** Best first. Each is unknown on the days that are far from any of its reports. */
    private Map<Source, DailySeries> impliedBy(Surveillance place) {
        var series = new EnumMap<Source, DailySeries>(Source.class);
        if (!place.prevalence().isEmpty()) {
            series.put(Source.PREVALENCE, near(place.prevalence(), held(Reading.daily(place.prevalence()))));
        }
        var population = place.population();
        if (population != null && !place.admissions().isEmpty()) {
            series.put(
                    Source.ADMISSIONS,
                    near(
                            place.admissions(),
                            Epidemic.of(place, days, watch).infected().over(population)));
        }
        if (population != null && !place.cases().isEmpty()) {
            series.put(Source.CASES, near(place.cases(), infectedByCases(place).over(population)));
        }
        return series;
    }

    /** After the last report, its week's mean holds. */
    private DailySeries infectedByCases(Surveillance place) {
        var disease = watch.disease();
        int delay = disease.presymptomaticDays() + DAYS_FROM_ONSET_TO_REPORT;
        var reported = Reading.daily(place.cases()).interpolated();
        int last = reported.days().last();
        var steady = Reading.daily(place.steady(Kind.CASES)).interpolated();
        double recent = steady.meanDuring(
                new Days(steady.days().last() - 6, steady.days().last()));
        var infections = DailySeries.of(
                new Days(days.first() - disease.longestInfection(), days.last()),
                day -> day + delay > last ? recent : reported.on(day + delay));
        return Epidemic.stillInfected(infections.over(watch.get(Parameter.CASE_ASCERTAINMENT)), disease);
    }

    private DailySeries near(List<Reading> readings, DailySeries prevalence) {
        var isNear = new boolean[days.length()];
        for (var reading : readings) {
            new Days(reading.days().first() - REACH_DAYS, reading.days().last() + REACH_DAYS)
                    .intersect(days).stream().forEach(day -> isNear[day - days.first()] = true);
        }
        return DailySeries.of(
                days, day -> isNear[day - days.first()] ? Math.min(1, prevalence.on(day)) : DailySeries.UNKNOWN);
    }

    /** With gaps joined, and the first and last known figures held before and after them. */
    private DailySeries held(DailySeries known) {
        int first = known.firstDayAtLeast(0).orElseThrow();
        int last = known.lastKnownDay().orElseThrow();
        var joined = known.interpolated();
        return DailySeries.of(days, day -> joined.on(Math.max(first, Math.min(last, day))));
    }
}
