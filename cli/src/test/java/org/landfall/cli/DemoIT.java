package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DemoIT {
    @Test
    void theDemoPrintsAlertsAsTheyFireAndThenARanking() throws Exception {
        var output = Program.start(
                        Served.command(List.of("demo", "--port", 0, "--days", 14, "--day-millis", 0, "--exit")))
                .output();
        assertThat(output)
                .containsSubsequence("INVENTED", "2030-03-25", "CROSSED", "2030-04-07", "Destination")
                .doesNotContain("WARN", "Exception");
    }
}
