package org.landfall.connectors.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.backtest.FirstDetections;

/** A file of first detections, with the columns location, variant and date. */
public final class DetectionFile {
    public static final String NAME = "first-detections.csv";

    private DetectionFile() {}

    public static FirstDetections read(Path file, TableReader tables) {
        var found = new ArrayList<FirstDetections.Detection>();
        tables.read(
                new Document(file, file.toString()),
                List.of("location|country", "variant", "date"),
                row -> row.place(row.text("location", "country"))
                        .ifPresent(location -> found.add(new FirstDetections.Detection(
                                location, row.text("variant"), row.days("date").end()))));
        return new FirstDetections(found);
    }
}
