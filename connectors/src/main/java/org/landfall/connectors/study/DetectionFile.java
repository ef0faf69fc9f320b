package org.landfall.connectors.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import org.landfall.connectors.table.Cells;
import org.landfall.connectors.table.Sheet;
import org.landfall.model.backtest.FirstDetections;

/** A file of first detections, with the columns location, variant and date. */
public final class DetectionFile {
    public static final String NAME = "first-detections.csv";

    private DetectionFile() {}

    public static FirstDetections read(Path file) throws IOException {
        var rows = new ArrayList<Sheet.Row>();
        Sheet.read(file, rows::add);
        var header = rows.get(0).cells();
        return new FirstDetections(rows.stream()
                .skip(1)
                .map(Sheet.Row::cells)
                .map(row -> new FirstDetections.Detection(
                        row.get(header.indexOf("location")),
                        row.get(header.indexOf("variant")),
                        Cells.date(row.get(header.indexOf("date")))))
                .toList());
    }
}
