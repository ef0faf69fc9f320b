package org.landfall.connectors.projection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.layout.Columns;
import org.landfall.connectors.layout.Mapping;
import org.landfall.connectors.layout.Periods;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Rows;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.Words;
import org.landfall.model.place.Country;
import org.landfall.model.projection.PlaceData;

/** What a folder says of one place and of its country. Tables are known by their columns, and other places are passed over. */
public record ProjectionFolder(PlaceData place, PlaceData country) {

    /** The variant chooses among observed shares that name theirs. Bad rows are left in the reader's findings. */
    public static ProjectionFolder read(Path folder, String location, @Nullable String variant, TableReader tables)
            throws IOException {
        var reading = new Gathering(location);
        for (var file : new StudyFiles(List.of(folder), null).tables()) {
            var found = tables.find(
                    new Document(file, file.toString()), header -> isInput(header) || Field.INTRODUCTIONS.isIn(header));
            if (found.isEmpty()) {
                tables.findings().mention(file + ": skipped, as it holds no table that a projection uses");
            }
            // Importations may lie in the folder, but are read from where the user says.
            found.stream().filter(table -> isInput(table.header())).forEach(reading::add);
        }
        return reading.finish(folder, variant, tables.findings());
    }

    private static boolean isInput(Header header) {
        return isByAge(header) || isDated(header);
    }

    private static boolean isByAge(Header header) {
        boolean holdsContacts =
                Stream.of(Field.SETTING, Field.CONTACT_AGE, Field.CONTACTS).allMatch(field -> field.isIn(header));
        return Field.AGE.isIn(header)
                && (Field.FATALITY.isIn(header)
                        || (namesPlaces(header) && (holdsContacts || Field.POPULATION.isIn(header))));
    }

    private static boolean isDated(Header header) {
        return namesPlaces(header)
                && !Field.AGE.isIn(header)
                && !new Periods(new Columns(header, Mapping.NONE)).used().isEmpty()
                && (PlaceFigures.holdsShares(header)
                        || PlaceFigures.DAILY.values().stream().anyMatch(field -> field.isIn(header)));
    }

    private static boolean namesPlaces(Header header) {
        return Column.LOCATION.in(header) != Header.ABSENT;
    }

    private static final class Gathering {
        private final String location;
        private final PlaceFigures place;
        private final PlaceFigures country;
        private final PlaceFigures anywhere = new PlaceFigures("");
        private final Set<String> seen = new TreeSet<>();

        Gathering(String location) {
            this.location = location;
            var countryCode = Country.codeOf(location);
            place = new PlaceFigures(location);
            country = countryCode.equals(location) ? place : new PlaceFigures(countryCode);
        }

        void add(Rows table) {
            Field.checkUnique(table);
            var header = table.header();
            var periods = new Periods(new Columns(header, Mapping.NONE));
            int places = Column.LOCATION.in(header);
            boolean isByAge = isByAge(header);
            table.forEach(row -> (places == Header.ABSENT
                            ? Optional.of(anywhere)
                            : row.place(row.text(places)).flatMap(this::wanted))
                    .ifPresent(figures -> {
                        if (isByAge) {
                            figures.addByAge(row, header);
                        } else {
                            figures.addDated(periods.reader(1).apply(row), row, header);
                        }
                    }));
        }

        ProjectionFolder finish(Path folder, @Nullable String variant, Findings findings) {
            if (!seen.contains(location) && !seen.isEmpty()) {
                findings.mention(folder + " has nothing on " + location + "; it has " + Words.list(seen));
            }
            var data = place.data(anywhere, variant);
            // A country's shares say little of one region's.
            country.forgetShares();
            return new ProjectionFolder(data, country.data(anywhere, null));
        }

        private Optional<PlaceFigures> wanted(String code) {
            seen.add(code);
            return code.equals(location)
                    ? Optional.of(place)
                    : Optional.of(country).filter(unused -> code.equals(Country.codeOf(location)));
        }
    }
}
