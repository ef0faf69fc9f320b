package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.landfall.connectors.study.Study;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.TopicSetup;
import org.landfall.schemas.topic.Wire;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Publishes files to a running system, once. */
@Command(name = "load", description = "Publish files of facts or watches to a running system.")
public final class LoadCommand extends BaseCommand {
    private static final long WORTH_A_BAR = 200_000;

    @Parameters(
            arity = "1..*",
            paramLabel = "PATH",
            description = "Files, or folders of them. A YAML file holds watches.")
    List<Path> paths = new ArrayList<>();

    @Mixin
    TargetOptions target = new TargetOptions();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    void run() throws IOException, InterruptedException {
        var study = reading.study(paths, err());
        if (study.facts().size() == 0
                && study.facts().nomenclature().equals(Nomenclature.NONE)
                && study.watches().isEmpty()) {
            throw new BadInputException(
                    "there are no facts or watches in these files; landfall check says what they lack");
        }
        var cluster = target.find(spec());
        TopicSetup.requireExisting(cluster);
        try (var publisher = new Publisher(new Wire(cluster), "load-" + UUID.randomUUID())) {
            try (var bar = new ProgressBar(err(), "Publishing", study.facts().size())) {
                study.publish(
                        Study.empty(), publisher, study.facts().size() < WORTH_A_BAR ? facts -> {} : bar::advance);
            }
        }
        out().printf(
                        Locale.ROOT,
                        "Published %s and %s%n",
                        Words.count(study.facts().size(), "fact", "facts"),
                        Words.count(study.watches().size(), "watch", "watches"));
    }
}
