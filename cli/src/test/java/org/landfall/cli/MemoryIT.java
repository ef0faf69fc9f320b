package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.testing.Program;

/** The packaged program, in a heap that is small for its input. */
class MemoryIT {
    @TempDir
    Path folder;

    private Program check(String heap, String header, int rows, IntFunction<String> row) throws IOException {
        try (var out = new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.csv.gz"))), UTF_8)) {
            out.write(header + "\n");
            for (int i = 0; i < rows; i++) {
                out.write(row.apply(i) + "\n");
            }
        }
        var command = Served.command(List.of("check", folder));
        command.environment().put("JAVA_OPTS", "-Xmx" + heap);
        return Program.start(command);
    }

    @Test
    void repeatsOfOneRowTakeNoMemory() throws Exception {
        assertThat(check("32m", "location,date,admissions", 2_000_000, i -> "GB,2030-01-01,5")
                        .output())
                .contains("admissions, ", "; 1 fact");
    }

    @Test
    void aLineListIsCountedAsItStreamsBy() throws Exception {
        assertThat(check(
                                "32m",
                                "strain,country,date,lineage",
                                1_000_000,
                                i -> "sample-" + i + ",Peru,2030-01-" + (10 + i % 20) + ",BA." + i % 50)
                        .output())
                .contains("1,000,000 sequences");
    }

    @Test
    void runningOutSaysHowToGiveItMore() throws Exception {
        try (var program = check("16m", "location,variant,date,count", 500_000, i -> "GB,V" + i + ",2030-01-01,1")) {
            assertThat(program.exit()).isEqualTo(1);
            assertThat(program.log()).content().contains("JAVA_OPTS=-Xmx").doesNotContain("\tat ");
        }
    }
}
