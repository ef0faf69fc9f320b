package org.landfall.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.landfall.connectors.study.Study;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.study.StudyReader;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;

/** Reads a study's files into facts and stops, as its own process: the part of {@code estimate} that no model can avoid. */
public final class Parser {
    private Parser() {}

    public static void main(String[] args) throws IOException {
        System.out.println(read(List.of(Path.of(args[0]))).facts().size());
    }

    static Study read(List<Path> paths) throws IOException {
        return new StudyReader(new TableReader(ReadOptions.DEFAULT, new Findings()), bytes -> {})
                .read(new StudyFiles(paths, null));
    }
}
