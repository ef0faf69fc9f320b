package org.landfall.connectors.projection;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.landfall.connectors.source.Settings;
import org.landfall.connectors.study.YamlFile;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Limits;
import org.landfall.model.projection.Measures;
import org.landfall.model.projection.Scenario;

/** A YAML list of a user's own scenarios. */
public final class ScenarioFile {
    private static final double LARGEST_FACTOR = 100;

    private ScenarioFile() {}

    public static List<Scenario> read(Path file) {
        return YamlFile.readList(file, "scenarios", item -> scenario(new Settings(item, file)));
    }

    private static Scenario scenario(Settings settings) {
        var id = settings.required("id", "the scenario's name");
        if (!id.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,59}")) {
            throw new BadInputException("the id " + BadInputException.quoted(id)
                    + " is not allowed; use up to 60 letters, digits, spaces and hyphens");
        } else if (Scenario.PUBLISHED.stream()
                .anyMatch(published -> published.id().equalsIgnoreCase(id))) {
            throw new BadInputException(id + " is a built-in scenario; give yours another id");
        }
        int levels = Measures.ALL_SCHOOLS_CLOSED;
        var scenario = new Scenario(
                id,
                settings.read("work", text -> number(text, 0, LARGEST_FACTOR)).orElse(1.0),
                settings.read("community", text -> number(text, 0, LARGEST_FACTOR))
                        .orElse(1.0),
                settings.read("school_closing", text -> number(text, -levels, levels))
                        .orElse(0.0),
                settings.read("from", ScenarioFile::date).orElse(null));
        settings.refuseUnknown();
        return scenario;
    }

    private static double number(String text, double least, double most) {
        double value = text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)") ? Double.parseDouble(text) : Double.NaN;
        if (!(least <= value && value <= most)) {
            throw new BadInputException(BadInputException.quoted(text) + " is not allowed; give a number from "
                    + Words.number(least) + " to " + Words.number(most));
        }
        return value;
    }

    private static LocalDate date(String text) {
        try {
            return Limits.date(LocalDate.parse(text));
        } catch (DateTimeParseException e) {
            throw new BadInputException(BadInputException.quoted(text) + " is not a date; write it like 2021-03-01");
        }
    }
}
