package org.landfall.connectors.projection;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.projection.AgeGroup;
import org.landfall.model.projection.Contact;
import org.landfall.model.projection.Observed;
import org.landfall.model.projection.PlaceData;
import org.landfall.model.projection.PlaceData.Daily;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** Gathers the rows that are about one place. Not thread-safe. */
final class PlaceFigures {
    static final Map<Daily, Field> DAILY = new EnumMap<>(Map.of(
            Daily.DEATHS, Field.DEATHS,
            Daily.CASES, Field.CASES,
            Daily.WORKPLACES, Field.WORKPLACES,
            Daily.RETAIL, Field.RETAIL,
            Daily.TRANSIT, Field.TRANSIT,
            Daily.SCHOOL_CLOSING, Field.SCHOOL_CLOSING));

    private static final Map<String, String> OTHER_SETTING_NAMES =
            Map.of("household", "home", "schools", "school", "workplace", "work", "other", "community");

    private final String location;
    private final Figures<AgeGroup> population = new Figures<>();
    private final Figures<Contact> contacts = new Figures<>();
    private final Figures<AgeGroup> fatalityRatios = new Figures<>();
    private final Map<Daily, Figures<Days>> daily = new EnumMap<>(Daily.class);
    private final Map<String, Figures<Days>> shares = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    PlaceFigures(String location) {
        this.location = location;
    }

    void addByAge(Row row, Header header) {
        var ages = AgeGroup.parse(Field.AGE.text(row));
        if (Field.CONTACTS.isIn(header)) {
            var name = Field.SETTING.text(row).toLowerCase(Locale.ROOT);
            var setting = Words.parse(Contact.Setting.class, OTHER_SETTING_NAMES.getOrDefault(name, name));
            var contact = new Contact(setting, ages, AgeGroup.parse(Field.CONTACT_AGE.text(row)));
            contacts.put(contact, Field.CONTACTS.number(row, header), row, header);
        }
        if (Field.POPULATION.isIn(header)) {
            population.put(ages, Field.POPULATION.number(row, header), row, header);
        }
        if (Field.FATALITY.isIn(header)) {
            fatalityRatios.put(ages, Field.FATALITY.number(row, header), row, header);
        }
    }

    void addDated(Days period, Row row, Header header) {
        DAILY.forEach((kind, field) -> {
            if (field.isIn(header)) {
                double value = field.number(row, header);
                if (value < 0 && isCount(kind)) {
                    row.mention(
                            "took negative " + Words.of(kind) + " as corrections of earlier days",
                            "line " + row.line());
                }
                daily.computeIfAbsent(kind, unused -> new Figures<>()).put(period, value, row, header);
            }
        });
        if (holdsShares(header)) {
            shares.computeIfAbsent(row.text(Column.VARIANT.in(header)), unused -> new Figures<>())
                    .put(period, share(row, header), row, header);
        }
    }

    static boolean holdsShares(Header header) {
        return Field.SHARE.isIn(header) || (Field.VARIANT_COUNT.isIn(header) && Field.TOTAL_COUNT.isIn(header));
    }

    /** Fatality ratios that name no place stand in where it has none of its own. */
    PlaceData data(PlaceFigures anywhere, @Nullable String variant) {
        var series = new EnumMap<Daily, DailySeries>(Daily.class);
        daily.forEach((kind, figures) -> series.put(kind, Figures.daily(figures, isCount(kind))));
        var ratios = (fatalityRatios.values().isEmpty() ? anywhere : this).fatalityRatios.values();
        return new PlaceData(location, population.values(), contacts.values(), ratios, series, sharesOf(variant));
    }

    void forgetShares() {
        shares.clear();
    }

    private List<Observed> sharesOf(@Nullable String variant) {
        if (shares.isEmpty()) {
            return List.of();
        }
        var chosen = variant == null && shares.size() == 1
                ? shares.values().iterator().next()
                : shares.getOrDefault(requireNonNullElse(variant, ""), shares.get(""));
        if (chosen == null) {
            throw new BadInputException(
                            "there are shares of " + Words.list(shares.keySet()) + "; choose one with --variant")
                    .at(location);
        }
        return new TreeMap<>(chosen.values())
                .entrySet().stream()
                        .map(share -> new Observed(share.getKey(), share.getValue()))
                        .toList();
    }

    private static double share(Row row, Header header) {
        double count = Field.VARIANT_COUNT.number(row, header);
        double total = Field.TOTAL_COUNT.number(row, header);
        if (count > total) {
            throw new BadInputException("the variant's count is above the total; correct one of them");
        }
        return Double.isNaN(count / total) ? Field.SHARE.number(row, header) : count / total;
    }

    private static boolean isCount(Daily kind) {
        return kind == Daily.DEATHS || kind == Daily.CASES;
    }
}
