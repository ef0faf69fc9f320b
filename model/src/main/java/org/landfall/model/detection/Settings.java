package org.landfall.model.detection;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/** The settings that were given. The rest have their defaults. */
public record Settings(Map<Setting, Double> given) {
    public static final Settings DEFAULTS = new Settings(Map.of());

    public Settings {
        given.forEach(Setting::checked);
        given = Collections.unmodifiableSortedMap(new TreeMap<>(given));
    }

    public static Settings of(Map<String, Double> named, Setting.Use use) {
        var given = new EnumMap<Setting, Double>(Setting.class);
        named.forEach((key, value) -> given.put(Setting.named(key, use), value));
        var settings = new Settings(given);
        if (settings.has(Setting.POPULATION)) {
            settings.checkCohort();
        }
        return settings;
    }

    public Map<String, Double> named() {
        var named = new LinkedHashMap<String, Double>();
        given.forEach((setting, value) -> named.put(setting.key(), value));
        return named;
    }

    public boolean has(Setting setting) {
        return given.containsKey(setting);
    }

    double get(Setting setting) {
        return given.getOrDefault(setting, setting.fallback());
    }

    int whole(Setting setting) {
        return (int) get(setting);
    }

    Settings with(Setting setting, double value) {
        var changed = new HashMap<>(given);
        changed.put(setting, value);
        return new Settings(changed);
    }

    public Settings orElse(Setting setting, double value) {
        return has(setting) ? this : with(setting, value);
    }

    /** The chance that a test of an infected person ends in a sequence. */
    double sequencedFraction() {
        return get(Setting.SENSITIVITY) * get(Setting.SEQUENCING);
    }

    double communityTestsPerDay() {
        return Math.rint(get(Setting.COMMUNITY) / get(Setting.DAYS_BETWEEN_TESTS));
    }

    void checkCohort() {
        if (get(Setting.COMMUNITY) > get(Setting.POPULATION)) {
            throw new BadInputException(
                    "a community cohort of " + Words.number(get(Setting.COMMUNITY)) + " is more than the population, "
                            + Words.number(get(Setting.POPULATION)) + "; change one of them");
        }
    }
}
