package org.landfall.connectors.study;

import java.nio.file.Files;
import java.nio.file.Path;
import org.landfall.model.BadInputException;

/** A study folder's {@code radar.yaml}, which lets the folder ask for automatic watches itself. */
public final class RadarFile {
    private RadarFile() {}

    /** How many watches the radar may make. None without the file. */
    public static int autoWatchesIn(Path folder) {
        var file = StudyFiles.settingsIn(folder, "radar.yaml");
        if (!Files.exists(file)) {
            return 0;
        }
        var settings = YamlFile.read(file);
        var count = settings.path("auto_watch");
        if (settings.size() != 1 || !count.isInt() || count.asInt() < 0) {
            throw new BadInputException("it must hold one line with a number from 0 up, such as auto_watch: 3")
                    .at(file.toString());
        }
        return count.asInt();
    }
}
