package org.landfall.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.projection.ProjectionFolder;
import org.landfall.connectors.projection.RiskSource;
import org.landfall.model.BadInputException;
import org.landfall.model.projection.Hemisphere;
import org.landfall.model.projection.Region;
import org.landfall.model.projection.RegionInputs;
import org.landfall.model.projection.Schedule;
import org.landfall.schemas.place.Places;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which place a projection is for, over which days, and where its inputs are. */
final class RegionOptions {
    @CommandLine.Parameters(
            paramLabel = "DIR",
            description = "A folder of population, contacts, deaths, cases, mobility and school closing.")
    Path folder = Path.of("");

    @Option(
            names = "--location",
            required = true,
            paramLabel = "CODE",
            description = "The country or region, such as PT or ES-MD.")
    String location = "";

    @Option(
            names = "--importations",
            required = true,
            paramLabel = "CSV|URL",
            description = "The risk.csv or presence.csv of estimate, or the URL of either on a running server.")
    String importations = "";

    @Option(names = "--watch", paramLabel = "ID", description = "Which watch, if the importations hold several.")
    @Nullable
    String watch;

    @Option(names = "--token", paramLabel = "TOKEN", description = "A bearer token for that server.")
    @Nullable
    String token;

    @Option(
            names = "--arrivals-share",
            paramLabel = "FRACTION",
            description = "A region's share of its country's arrivals (default: its share of the people).")
    @Nullable
    Double arrivalsShare;

    @Option(
            names = "--variant",
            paramLabel = "NAME",
            description = "Whose observed shares to use, if the folder has several variants.")
    @Nullable
    String variant;

    @Option(
            names = "--start",
            paramLabel = "DATE",
            description =
                    "The first day (default: 2020-09-01 if the deaths span the paper's period, or else a week after their first).")
    @Nullable
    LocalDate start;

    @Option(
            names = "--fit-until",
            paramLabel = "DATE",
            description = "The last day of the fit (default: 2021-02-14, or else the last Sunday with deaths).")
    @Nullable
    LocalDate fitUntil;

    @Option(
            names = "--end",
            paramLabel = "DATE",
            description = "The last day (default: 2021-03-31, or else 45 days after the fit).")
    @Nullable
    LocalDate end;

    @Option(
            names = "--last-importation",
            paramLabel = "DATE",
            description = "The last day of importations (default: 2020-12-20, or else the end).")
    @Nullable
    LocalDate lastImportation;

    @Option(
            names = "--hemisphere",
            paramLabel = "north|south|tropics",
            description = "Which seasons the place has (default: north).")
    Hemisphere hemisphere = Hemisphere.NORTH;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    Region read(PrintWriter err, Consumer<String> notes) throws IOException, InterruptedException {
        if (arrivalsShare != null && !(arrivalsShare >= 0 && arrivalsShare <= 1)) {
            throw new BadInputException("--arrivals-share must be from 0 to 1");
        }
        var code = Places.single(location);
        var data = reading.strictly(err, tables -> ProjectionFolder.read(folder, code, variant, tables));
        var inputs = new RegionInputs(data.place(), data.country(), notes);
        inputs.checkPresent();
        var arrivals = reading.strictly(
                err, tables -> new RiskSource(importations, watch, token).read(code, arrivalsShare, tables));
        return inputs.region(arrivals, new Schedule.Wishes(start, fitUntil, end, lastImportation), hemisphere);
    }
}
