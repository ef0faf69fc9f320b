package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DemoIT {
    @Test
    void theDemoPrintsAlertsAsTheyFireAndThenARanking() throws Exception {
        var process = Served.command(List.of("demo", "--port", 0, "--days", 14, "--day-millis", 0, "--exit"))
                .start();
        var output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output)
                .containsSubsequence("INVENTED", "2030-03-25", "CROSSED", "2030-04-07", "Destination")
                .doesNotContain("WARN", "Exception");
    }
}
