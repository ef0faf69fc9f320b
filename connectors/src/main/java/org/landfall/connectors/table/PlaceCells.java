package org.landfall.connectors.table;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.place.Country;
import org.landfall.schemas.place.Places;
import org.landfall.schemas.place.Subdivisions;

/** Reads the places of one table, and refuses codes that only look like countries'. Not thread-safe. */
public final class PlaceCells {
    private static final int MOST_REMEMBERED = 100_000;

    /** The countries whose tables commonly give a state by two letters. */
    private static final List<String> FEDERATIONS = List.of("US", "BR", "CA", "IN", "DE", "CH", "ZA");

    private static final String US = "US";

    /** With this many codes that only US states have, the rest are states too. */
    private static final int TELLING_CODES = 3;

    private final String table;
    private final Findings findings;
    private final Map<String, Optional<String>> known = new HashMap<>();
    private final Map<String, Optional<String>> subdivisions = new HashMap<>();
    private final SortedSet<String> twoLetterCodes = new TreeSet<>();
    private @Nullable String country;
    private boolean isInferred;

    PlaceCells(String table, @Nullable String country, Findings findings) {
        this.table = table;
        this.country = country;
        this.findings = findings;
    }

    /** The one whose subdivisions the places are, as stated or inferred. */
    public Optional<String> country() {
        return Optional.ofNullable(country);
    }

    /** Whether the places were taken for US states without being told. */
    public boolean isInferred() {
        return isInferred;
    }

    /** Whether every place so far was taken for a country, but could as well be a US state. */
    public boolean couldAllBeUsStates() {
        return country == null
                && !known.isEmpty()
                && known.keySet().stream()
                        .allMatch(text -> text.length() == 2
                                && Subdivisions.find(US, text).isPresent());
    }

    /** Whether a cell could name a place in this table. */
    public boolean couldName(String text) {
        return Places.find(text).isPresent()
                || ((!text.matches("\\d+") || country != null)
                        && Subdivisions.find(requireNonNullElse(country, US), text)
                                .isPresent());
    }

    /**
     * Settles what kind of places the table has, from the cells of its place columns.
     *
     * @param columnNames what those columns are called, in lower case
     */
    public void settle(Set<String> cells, String columnNames) {
        var named = cells.stream()
                .filter(cell -> !Places.isGroup(cell) && !Places.find(cell).equals(Optional.of(US)))
                .toList();
        var unknown = named.stream()
                .filter(cell -> Places.find(cell).isEmpty())
                .sorted()
                .toList();
        var airports = unknown.stream().filter(cell -> cell.matches("[A-Z]{3}")).toList();
        if (country == null
                && !named.isEmpty()
                && named.stream().allMatch(cell -> cell.matches("[A-Z]{3}"))
                && (4 * airports.size() >= named.size() || columnNames.matches(".*(airport|iata).*"))) {
            throw new BadInputException(
                            "its places look like airport codes (" + Words.list(airports.isEmpty() ? named : airports)
                                    + "), some of which are also countries' codes; add origin_country and destination_country columns")
                    .at(table);
        }
        boolean isTelling = unknown.size() >= TELLING_CODES
                || unknown.stream().anyMatch(cell -> cell.length() > 3)
                || (!named.isEmpty() && columnNames.equals("state"));
        var federation = FEDERATIONS.stream()
                .filter(each -> !each.equals(US)
                        && named.stream()
                                .allMatch(cell -> cell.length() == 2
                                        && Subdivisions.find(each, cell).isPresent()))
                .findFirst();
        if (country == null && !named.isEmpty() && columnNames.matches("province|canton") && federation.isPresent()) {
            throw new BadInputException("its " + columnNames + "s have codes that are also countries'; pass --country "
                            + federation.get() + ", or whichever country they are in")
                    .at(table);
        }
        if (country == null && isTelling) {
            // Names may have a few others among them, such as a city that reports apart. Those become bad rows.
            long states = named.stream()
                    .filter(cell ->
                            !cell.matches("\\d+") && Subdivisions.find(US, cell).isPresent())
                    .count();
            if (states >= 0.9 * named.size()
                    && named.stream()
                            .allMatch(cell -> Places.find(cell).isEmpty()
                                    || Subdivisions.find(US, cell).isPresent())) {
                country = US;
                isInferred = true;
                findings.mention(table + ": read its places as US states, as all of them are");
            }
        }
    }

    Optional<String> subdivision(String text) {
        if (subdivisions.size() >= MOST_REMEMBERED) {
            subdivisions.clear();
        }
        return subdivisions.computeIfAbsent(text, unused -> country().flatMap(code -> Subdivisions.find(code, text)));
    }

    /** Empty for an aggregate, such as "World". */
    Optional<String> code(String text) {
        var code = known.get(text);
        if (code == null) {
            code = subdivision(text);
            if (code.isEmpty() || (Places.find(text).equals(country()) && text.length() > 2)) {
                code = Places.code(text);
                code.filter(some -> some.length() == 2).ifPresent(some -> checkIsCountry(text, some));
            }
            if (known.size() < MOST_REMEMBERED) {
                known.put(text, code);
            }
        }
        return code;
    }

    private void checkIsCountry(String text, String code) {
        if (text.length() == 2 && !code.equals(US)) {
            twoLetterCodes.add(code);
        }
        if (!Places.isAssigned(code)) {
            var federation = FEDERATIONS.stream()
                    .filter(each -> twoLetterCodes.stream()
                            .allMatch(seen -> Subdivisions.find(each, seen).isPresent()))
                    .findFirst();
            if (country == null && federation.isPresent()) {
                throw new TableRefusal(code + " is no country, and its codes (" + Words.list(twoLetterCodes)
                        + ") are all states or regions of " + Country.nameOf(federation.get()) + "; pass --country "
                        + federation.get() + " to read them so");
            }
            findings.mention(table + ": used codes that are no country's as they stand", code);
        }
    }
}
