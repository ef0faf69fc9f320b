package org.landfall.connectors.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;

/**
 * The files that make up a study.
 *
 * @param paths files, and folders whose top-level files are meant
 * @param watches the file to take watches from, in place of any in the folders
 * @param claimed the files that feeds read, which are not read again as they stand
 */
public record StudyFiles(List<Path> paths, @Nullable Path watches, Supplier<Set<Path>> claimed) {
    private static final String FEEDS = "feeds.yaml";
    private static final String WATCHES = "watches.yaml";

    public StudyFiles(List<Path> paths, @Nullable Path watches) {
        this(paths, watches, Set::of);
    }

    public static Path feedsIn(Path folder) {
        return settingsIn(folder, FEEDS);
    }

    /** A folder's YAML file of this name, however it is spelt. The name as given if it has none. */
    static Path settingsIn(Path folder, String name) {
        var usual = folder.resolve(name);
        if (Files.exists(usual) || !Files.isDirectory(folder)) {
            return usual;
        }
        try (var inside = Files.list(folder)) {
            return inside.filter(file -> isCalled(file, name))
                    .min(Comparator.naturalOrder())
                    .orElse(usual);
        } catch (IOException e) {
            // A folder that cannot be listed can still give the files that are asked for by name.
            return usual;
        }
    }

    /** Every file that may hold facts, in order. */
    public List<Path> tables() throws IOException {
        var taken = claimed.get();
        return files().stream()
                .filter(file ->
                        !isYaml(file) && !taken.contains(file.toAbsolutePath().normalize()))
                .toList();
    }

    public List<Path> watchFiles() throws IOException {
        if (watches != null) {
            return List.of(existing(watches));
        }
        return files().stream()
                .filter(file ->
                        isCalled(file, WATCHES) || (isYaml(file) && paths.contains(file) && !isCalled(file, FEEDS)))
                .toList();
    }

    private List<Path> files() throws IOException {
        var files = new ArrayList<Path>();
        for (var path : paths) {
            if (Files.isDirectory(existing(path))) {
                try (var inside = Files.list(path)) {
                    inside.filter(file -> Files.isRegularFile(file) && !isEditorsFile(name(file)))
                            .sorted()
                            .forEach(files::add);
                }
            } else {
                files.add(path);
            }
        }
        return files;
    }

    /** Hidden files, locks and backups, which editors and spreadsheets leave beside the real one. */
    private static boolean isEditorsFile(String name) {
        return name.matches("[.~#].*|.*(~|\\.bak|\\.tmp|\\.swp|\\.orig|\\.part)");
    }

    /** A YAML file's name may also end in .yml, or have capitals. */
    private static boolean isCalled(Path file, String name) {
        return name(file).replaceFirst("\\.yml$", ".yaml").equals(name);
    }

    private static boolean isYaml(Path file) {
        return name(file).matches(".*\\.ya?ml");
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private static Path existing(Path path) {
        if (!Files.exists(path)) {
            throw new BadInputException("there is no such file or folder; check the path").at(path.toString());
        }
        return path;
    }
}
