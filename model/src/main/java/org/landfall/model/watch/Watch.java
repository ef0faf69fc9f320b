package org.landfall.model.watch;

import static org.landfall.model.BadInputException.quoted;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.fact.Limits;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.series.Days;

/**
 * One question: where is this variant? Only the id and the variant are needed, and the rest narrows it or sets parameters.
 *
 * @param aliases other names that count as the variant, which may be patterns as in {@link Lineages}
 * @param origins empty for every location that has the data to be one
 * @param start null for a watch that chooses its own from the sequences
 * @param thresholds the risks of introduction that raise an alert
 * @param shareThresholds the shares of cases that raise one
 * @param parameters those that differ from the preset and the defaults, by name
 * @param surveillance how destinations look for the variant, for those whose chance of finding it is wanted
 * @param presenceThresholds the chances of presence that raise an alert; with any, a first confirmation raises one too
 */
public record Watch(
        String id,
        String variant,
        List<String> aliases,
        List<String> origins,
        @Nullable LocalDate start,
        @Nullable LocalDate end,
        @Nullable Preset preset,
        List<Double> thresholds,
        List<Double> shareThresholds,
        Map<String, Object> parameters,
        Map<String, Settings> surveillance,
        List<Double> presenceThresholds) {

    public static final int LONGEST_SPAN = 730;
    public static final List<Double> DEFAULT_THRESHOLDS = List.of(0.5);
    private static final int MOST_THRESHOLDS = 10;
    private static final int MOST_ORIGINS = 3000;
    private static final int ALIASES_LENGTH = 30_000;
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    public Watch {
        checkId(id);
        Limits.variant(variant);
        aliases = aliases.stream().map(Limits::variant).distinct().sorted().toList();
        if (aliases.stream().mapToInt(alias -> alias.length() + 3).sum() > ALIASES_LENGTH) {
            throw new BadInputException("there are too many aliases; use patterns such as BA.*");
        }
        origins = origins.stream().map(Limits::location).distinct().sorted().toList();
        if (origins.size() > MOST_ORIGINS) {
            throw new BadInputException("there are over " + MOST_ORIGINS + " origins; use origins: any");
        }
        if (start != null && Limits.period(start, end == null ? start : end).length() > LONGEST_SPAN) {
            throw new BadInputException("a watch spans at most " + LONGEST_SPAN + " days; move its start or its end");
        }
        thresholds = checkedThresholds(thresholds);
        shareThresholds = checkedThresholds(shareThresholds);
        presenceThresholds = checkedThresholds(presenceThresholds);
        var checked = new TreeMap<String, Object>();
        parameters.forEach((name, value) -> checked.put(name, Parameter.checked(name, value)));
        parameters = Collections.unmodifiableSortedMap(checked);
        checkTogether(preset, parameters);
        surveillance = checkedSurveillance(surveillance);
    }

    /** A watch that raises no alerts on presence. */
    public Watch(
            String id,
            String variant,
            List<String> aliases,
            List<String> origins,
            LocalDate start,
            @Nullable LocalDate end,
            @Nullable Preset preset,
            List<Double> thresholds,
            List<Double> shareThresholds,
            Map<String, Object> parameters,
            Map<String, Settings> surveillance) {
        this(
                id,
                variant,
                aliases,
                origins,
                start,
                end,
                preset,
                thresholds,
                shareThresholds,
                parameters,
                surveillance,
                List.of());
    }

    /** The short form: the whole world, from whatever data there is, with alerts on presence. */
    public static Watch of(String id, String variant) {
        return new Watch(
                id,
                variant,
                List.of(),
                List.of(),
                null,
                null,
                null,
                List.of(),
                List.of(),
                Map.of(),
                Map.of(),
                DEFAULT_THRESHOLDS);
    }

    /** A watch with the default threshold, no end, and no parameters of its own. */
    public static Watch of(String id, String variant, List<String> origins, LocalDate start, Preset preset) {
        return new Watch(
                id,
                variant,
                List.of(),
                origins,
                start,
                null,
                preset,
                DEFAULT_THRESHOLDS,
                List.of(),
                Map.of(),
                Map.of());
    }

    public <T> Watch with(Parameter<T> parameter, T value) {
        var changed = new HashMap<>(parameters);
        changed.put(parameter.name(), value);
        return copy(aliases, start, changed, surveillance, presenceThresholds);
    }

    public Watch withSurveillance(Map<String, Settings> others) {
        return copy(aliases, start, parameters, others, presenceThresholds);
    }

    public Watch withAliases(List<String> others) {
        return copy(others, start, parameters, surveillance, presenceThresholds);
    }

    public Watch withPresenceThresholds(List<Double> others) {
        return copy(aliases, start, parameters, surveillance, others);
    }

    public Watch startingOn(LocalDate first) {
        return copy(aliases, first, parameters, surveillance, presenceThresholds);
    }

    private Watch copy(
            List<String> names,
            @Nullable LocalDate first,
            Map<String, Object> values,
            Map<String, Settings> testing,
            List<Double> chances) {
        return new Watch(
                id, variant, names, origins, first, end, preset, thresholds, shareThresholds, values, testing, chances);
    }

    public Map<String, Map<String, Double>> surveillanceByName() {
        var named = new TreeMap<String, Map<String, Double>>();
        surveillance.forEach((destination, settings) -> named.put(destination, settings.named()));
        return named;
    }

    public static void checkId(String id) {
        if (!ID.matcher(id).matches()) {
            throw new BadInputException(quoted(id) + " cannot be a watch's id; use up to 64 letters, digits, dots,"
                    + " dashes and underscores, starting with a letter or digit");
        }
    }

    /** Every day that this watch could ever give a result for. */
    public Days span() {
        if (start == null) {
            return end == null ? Limits.CALENDAR : new Days(Limits.CALENDAR.first(), Days.day(end));
        }
        return Days.of(start, end == null ? start.plusDays(LONGEST_SPAN - 1) : end);
    }

    /** Whether the fraction of cases admitted is the user's choice, by a preset or a parameter, and not the default. */
    public boolean statesSeverity() {
        return preset != null || parameters.containsKey(Parameter.HOSPITALISED_FRACTION.name());
    }

    /** Whether a name in the data counts as this watch's variant. */
    public Predicate<String> variantNames() {
        return Lineages.matcher(patterns());
    }

    /**
     * With the descendants that the lists know of among its aliases. A clade always stands for those below it. A lineage does
     * if it has a wildcard, or if the watch has no start, as one that is only an id and a variant has not.
     */
    public Watch following(Nomenclature nomenclature) {
        if (nomenclature.equals(Nomenclature.NONE)) {
            return this;
        }
        var key = nomenclature.of(Scheme.PANGO);
        var written = patterns().stream()
                .map(name -> start == null && !key.isEmpty() && Scheme.of(name).equals(Optional.of(Scheme.PANGO))
                        ? name + ".*"
                        : name)
                .toList();
        return withAliases(Stream.concat(
                        Lineages.expanded(written, key).stream(), nomenclature.withCladesBelow(patterns()).stream())
                .filter(name -> name.length() <= Limits.LONGEST_NAME)
                .toList());
    }

    /** The variant's name and its aliases. */
    public List<String> patterns() {
        return Stream.concat(Stream.of(variant), aliases.stream()).toList();
    }

    /** The value of a parameter that has a default. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow();
    }

    public <T> Optional<T> find(Parameter<T> parameter) {
        return find(parameter, preset, parameters);
    }

    public Disease disease() {
        return new Disease(
                get(Parameter.HOSPITALISED_FRACTION),
                get(Parameter.SYMPTOMATIC_FRACTION),
                get(Parameter.DAYS_TO_ADMISSION),
                get(Parameter.PRESYMPTOMATIC_DAYS),
                get(Parameter.SYMPTOMATIC_INFECTION_DAYS),
                get(Parameter.ASYMPTOMATIC_INFECTION_DAYS),
                get(Parameter.SYMPTOMATIC_TRAVEL));
    }

    private static <T> Optional<T> find(Parameter<T> parameter, @Nullable Preset preset, Map<String, Object> given) {
        return Optional.ofNullable(given.get(parameter.name()))
                .or(() ->
                        Optional.ofNullable(preset).map(set -> set.parameters().get(parameter.name())))
                .map(parameter::read)
                .or(parameter::fallback);
    }

    private static void checkTogether(@Nullable Preset preset, Map<String, Object> given) {

        double hospitalised =
                find(Parameter.HOSPITALISED_FRACTION, preset, given).orElseThrow();
        if (find(Parameter.HOSPITALISED_FRACTION_RANGE, preset, given)
                .filter(range -> hospitalised < range.get(0) || hospitalised > range.get(1))
                .isPresent()) {
            throw new BadInputException("hospitalised_fraction_range must hold hospitalised_fraction, which is "
                    + Words.number(hospitalised) + "; change one of them");
        }
        if (find(Parameter.SHARE_METHOD, preset, given).orElseThrow() == ShareMethod.FIRST_ARRIVAL
                && find(Parameter.TRANSMISSIBILITY_RATIO, preset, given).isEmpty()) {
            throw new BadInputException(
                    "share_method: first-arrival needs transmissibility_ratio; set it under parameters");
        }
        if (find(Parameter.PRESYMPTOMATIC_DAYS, preset, given).orElseThrow()
                > find(Parameter.SYMPTOMATIC_INFECTION_DAYS, preset, given).orElseThrow()) {
            throw new BadInputException(
                    "presymptomatic_days is part of symptomatic_infection_days, so cannot be longer; change one of them");
        }
    }

    private static List<Double> checkedThresholds(List<Double> thresholds) {
        for (double threshold : thresholds) {
            if (!(threshold > 0 && threshold < 1)) {
                throw new BadInputException(
                        "the threshold " + Words.number(threshold) + " is not between 0 and 1; write 50% as 0.5");
            }
        }
        if (thresholds.size() > MOST_THRESHOLDS) {
            throw new BadInputException("there are too many thresholds; give at most " + MOST_THRESHOLDS);
        }
        return thresholds.stream().distinct().sorted().toList();
    }

    private static Map<String, Settings> checkedSurveillance(Map<String, Settings> given) {
        var checked = new TreeMap<String, Settings>();
        given.forEach((destination, settings) -> {
            if (Stream.of(Setting.BORDER, Setting.HOSPITAL, Setting.COMMUNITY).noneMatch(settings::has)) {
                throw new BadInputException(
                        "the surveillance of " + destination + " tests nobody; give border, hospital or community");
            }
            checked.put(Limits.location(destination), settings);
        });
        return Collections.unmodifiableSortedMap(checked);
    }
}
