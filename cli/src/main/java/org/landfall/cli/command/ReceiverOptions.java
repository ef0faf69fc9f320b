package org.landfall.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.app.delivery.Receiver;
import org.landfall.connectors.source.Settings;
import org.landfall.connectors.study.YamlFile;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.schemas.place.Places;
import picocli.CommandLine.Option;

/** Where alerts go. */
final class ReceiverOptions {
    @Option(names = "--webhook", split = ",", paramLabel = "URL", description = "Post alerts here as JSON. Repeatable.")
    List<String> webhooks = new ArrayList<>();

    @Option(
            names = "--webhook-secret",
            paramLabel = "SECRET",
            description = "Sign those posts. Prefer LANDFALL_WEBHOOK_SECRET.")
    @Nullable
    String secret;

    @Option(
            names = "--slack",
            split = ",",
            paramLabel = "URL",
            description = "Post alerts to a Slack-compatible webhook. Repeatable.")
    List<String> slack = new ArrayList<>();

    @Option(
            names = "--alertmanager",
            split = ",",
            paramLabel = "URL",
            description = "Post alerts to Prometheus Alertmanager. Repeatable.")
    List<String> alertmanagers = new ArrayList<>();

    @Option(
            names = "--receivers",
            paramLabel = "FILE",
            description = "A YAML list of receivers, each with the watches and destinations that it wants.")
    @Nullable
    Path file;

    List<Receiver> all() {
        return Stream.of(
                        flagged(Receiver.Type.WEBHOOK, webhooks, secret),
                        flagged(Receiver.Type.SLACK, slack, null),
                        flagged(Receiver.Type.ALERTMANAGER, alertmanagers, null),
                        Stream.ofNullable(file)
                                .flatMap(some -> YamlFile.readList(some, "receivers", ReceiverOptions::read).stream()))
                .flatMap(receivers -> receivers)
                .distinct()
                .toList();
    }

    private static Stream<Receiver> flagged(Receiver.Type type, List<String> urls, @Nullable String secret) {
        var flag = "--" + Words.of(type);
        return urls.stream()
                .map(url -> new Settings(JsonNodeFactory.instance.objectNode().put(flag, url), Path.of(""))
                        .url(flag)
                        .orElseThrow())
                .map(url -> Receiver.of(type, url, secret == null || secret.isEmpty() ? null : secret));
    }

    private static Receiver read(JsonNode node) {
        var settings = new Settings(node, Path.of(""));
        var receiver = new Receiver(
                settings.required("id", "a short name for the receiver"),
                settings.choice("type", Receiver.Type.class).orElse(Receiver.Type.WEBHOOK),
                settings.url("url")
                        .orElseThrow(() -> new BadInputException("url is missing; give the address to post to")),
                settings.read("secret", Settings::withVariables)
                        .filter(text -> !text.isEmpty())
                        .orElse(null),
                Set.copyOf(settings.list("watches")),
                settings.list("destinations").stream().map(Places::single).collect(Collectors.toSet()),
                settings.read("feeds", Words::flag).orElse(true));
        settings.refuseUnknown();
        return receiver;
    }
}
