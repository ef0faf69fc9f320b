package org.landfall.cli.command;

import java.io.IOException;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Radar;
import org.landfall.model.series.Days;
import org.landfall.reports.circulation.CirculationTable;
import org.landfall.reports.circulation.RadarText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the radar on its own. */
@Command(
        name = "radar",
        description = "Rank the variants in a file of sequences by growth, and flag those that are rising.")
public final class RadarCommand extends BaseCommand {
    @Mixin
    SequenceOptions sequences = new SequenceOptions();

    @Override
    void run() throws IOException, InterruptedException {
        var mixture = sequences.read(err(), Circulation::current);
        var radar = Radar.of(mixture);
        CirculationTable.radar(radar).writeCsv(sequences.results());
        out().println(RadarText.summary(radar, Days.date(mixture.lastDay())));
        out().println("The results are in " + sequences.results());
    }
}
