package org.landfall.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.app.delivery.Mailbox;
import org.landfall.app.delivery.Receiver;
import org.landfall.connectors.source.Settings;
import org.landfall.connectors.study.YamlFile;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.schemas.place.Places;
import picocli.CommandLine.Option;

/** Where alerts go. */
final class ReceiverOptions {
    /** A URL may hold commas of its own. */
    private static final String BETWEEN_URLS = ",(?=\\s*(?:(?i:https?)://|[$]))";

    @Option(
            names = "--webhook",
            split = BETWEEN_URLS,
            splitSynopsisLabel = ",",
            paramLabel = "URL",
            description = "Post alerts here as JSON. Repeatable.")
    List<String> webhooks = new ArrayList<>();

    @Option(
            names = "--webhook-secret",
            paramLabel = "SECRET",
            description = "Sign those posts. Prefer LANDFALL_WEBHOOK_SECRET.")
    @Nullable
    String secret;

    @Option(
            names = "--slack",
            split = BETWEEN_URLS,
            splitSynopsisLabel = ",",
            paramLabel = "URL",
            description = "Post alerts to a Slack-compatible webhook. Repeatable.")
    List<String> slack = new ArrayList<>();

    @Option(
            names = "--alertmanager",
            split = BETWEEN_URLS,
            splitSynopsisLabel = ",",
            paramLabel = "URL",
            description = "Post alerts to Prometheus Alertmanager. Repeatable.")
    List<String> alertmanagers = new ArrayList<>();

    @Option(
            names = "--teams",
            split = BETWEEN_URLS,
            splitSynopsisLabel = ",",
            paramLabel = "URL",
            description = "Post alerts to the webhook of a Microsoft Teams workflow. Repeatable.")
    List<String> teams = new ArrayList<>();

    @Option(
            names = "--email",
            split = ",",
            paramLabel = "ADDRESS",
            description = "Mail alerts here. Repeatable. Needs --smtp and --email-from.")
    List<String> emails = new ArrayList<>();

    @Option(
            names = "--smtp",
            paramLabel = "URL",
            description = "The mail server, as smtp://user:password@host:587. Prefer LANDFALL_SMTP.")
    @Nullable
    String smtp;

    @Option(names = "--email-from", paramLabel = "ADDRESS", description = "Whom the mail is from.")
    @Nullable
    String emailFrom;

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
                        flagged(Receiver.Type.TEAMS, teams, null),
                        emails.stream().map(to -> Receiver.of(mailServer(smtp), mailbox(emailFrom, to))),
                        flagged(Receiver.Type.ALERTMANAGER, alertmanagers, null),
                        Stream.ofNullable(file)
                                .flatMap(some -> YamlFile.readList(some, "receivers", this::read).stream()))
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

    private static URI mailServer(@Nullable String url) {
        if (url == null) {
            throw new BadInputException("e-mail needs a mail server; give --smtp, or url in the receiver's entry");
        }
        return Mailbox.server(Settings.withVariables(url));
    }

    private static Mailbox mailbox(@Nullable String from, String to) {
        if (from == null) {
            throw new BadInputException("e-mail needs a sender; give --email-from, or from in the receiver's entry");
        }
        return new Mailbox(from, to);
    }

    private Receiver read(JsonNode node) {
        var settings = new Settings(node, Path.of(""));
        var type = settings.choice("type", Receiver.Type.class).orElse(Receiver.Type.WEBHOOK);
        boolean isMail = type == Receiver.Type.EMAIL;
        var receiver = new Receiver(
                settings.required("id", "a short name for the receiver"),
                type,
                isMail
                        ? mailServer(settings.text("url").orElse(smtp))
                        : settings.url("url")
                                .orElseThrow(
                                        () -> new BadInputException("url is missing; give the address to post to")),
                settings.read("secret", Settings::withVariables)
                        .filter(text -> !text.isEmpty())
                        .orElse(null),
                Set.copyOf(settings.list("watches")),
                settings.list("destinations").stream().map(Places::single).collect(Collectors.toSet()),
                settings.read("feeds", Words::flag).orElse(true),
                isMail
                        ? mailbox(settings.text("from").orElse(emailFrom), settings.required("to", "an e-mail address"))
                        : null);
        settings.refuseUnknown();
        return receiver;
    }
}
