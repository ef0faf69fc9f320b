package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ReleasedFlagsTest {
    @Test
    void everyReleasedCommandStillHasEveryFlag() throws IOException {
        var released = Files.readAllLines(Path.of("src/test/resources/released/0.1.0/answers/flags.txt"));
        var flags = new ArrayList<String>();
        new CommandLine(new Landfall())
                .getSubcommands()
                .forEach((name, command) ->
                        command.getCommandSpec().optionsMap().keySet().forEach(flag -> flags.add(name + " " + flag)));

        assertThat(released).isNotEmpty().isSubsetOf(flags);
    }
}
