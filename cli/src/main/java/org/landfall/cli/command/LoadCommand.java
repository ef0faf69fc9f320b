package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.landfall.connectors.study.Study;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.schemas.topic.Publisher;
import org.landfall.schemas.topic.TopicSetup;
import org.landfall.schemas.topic.Wire;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Publishes files to a running system, once. */
@Command(name = "load", description = "Publish files of facts or watches to a running system.")
public final class LoadCommand extends BaseCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "PATH",
            description = "Files, or folders of them. A YAML file holds watches.")
    List<Path> paths = new ArrayList<>();

    @Mixin
    TargetOptions target = new TargetOptions();

    @Override
    void run() throws IOException, InterruptedException {
        var study = read(new StudyFiles(paths, null));
        if (study.facts().size() == 0 && study.watches().isEmpty()) {
            throw new BadInputException("there are no facts or watches in these files; docs/data.md lists the columns");
        }
        var cluster = target.find(spec());
        TopicSetup.requireExisting(cluster);
        try (var publisher = new Publisher(new Wire(cluster), "load-" + UUID.randomUUID())) {
            study.publish(Study.empty(), publisher);
        }
        out().printf(
                        Locale.ROOT,
                        "Published %s and %s%n",
                        Words.count(study.facts().size(), "fact", "facts"),
                        Words.count(study.watches().size(), "watch", "watches"));
    }
}
