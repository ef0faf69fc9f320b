package org.landfall.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.landfall.app.delivery.Channel;
import org.landfall.app.delivery.Reply;
import org.landfall.app.delivery.Trial;
import org.landfall.app.delivery.Undelivered;
import org.landfall.cli.server.Ports;
import org.landfall.cli.server.Server;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.TopicSetup;
import org.landfall.schemas.topic.Wire;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Commands about alerts. */
@Command(
        name = "alerts",
        description = "Try out alert delivery, or send again what was refused.",
        subcommands = {AlertsCommand.Try.class, AlertsCommand.Resend.class})
public final class AlertsCommand {
    /** Has a running system send again the alerts that it set aside. */
    @Command(name = "resend", description = "Send again the alerts that receivers refused.")
    static final class Resend extends BaseCommand {
        @Mixin
        TargetOptions target = new TargetOptions();

        @Option(names = "--receiver", paramLabel = "ID", description = "Only this receiver's (default: all).")
        @Nullable
        String receiver;

        @Override
        void run() throws IOException, InterruptedException {
            var cluster = target.find(spec());
            TopicSetup.requireExisting(cluster);
            var wire = new Wire(cluster);
            try (var publisher = new Publisher(wire, "resend")) {
                int count = Undelivered.resend(wire.readLatest(Topic.UNDELIVERED, key -> true), receiver, publisher);
                publisher.commit();
                out().println(Words.count(count, "alert", "alerts") + " will be sent again");
            }
        }
    }

    /** Sends a trial message straight to each receiver, with no server. */
    @Command(name = "test", description = "Send a trial message to each receiver.")
    static final class Try extends BaseCommand {
        @Mixin
        ReceiverOptions receivers = new ReceiverOptions();

        @Option(names = "--public-url", paramLabel = "URL", description = "Where people reach the page, for the link.")
        String page = Server.url(Ports.LOOPBACK, ServerOptions.DEFAULT_PORT);

        @Override
        void run() throws IOException, InterruptedException {
            var all = receivers.all();
            if (all.isEmpty()) {
                throw new BadInputException(
                        "there is nowhere to send it; give --webhook, --slack, --teams, --email, --alertmanager or --receivers");
            }
            var failures = new ArrayList<String>();
            for (var receiver : all) {
                var reply = Channel.to(receiver, page).send(List.of(Trial.notice()), Map.of());
                if (reply.kind() == Reply.Kind.TAKEN) {
                    out().println("Sent to " + receiver);
                } else {
                    failures.add(reply.reason());
                }
            }
            if (!failures.isEmpty()) {
                throw new IOException(String.join("\n", failures) + "; check the address, and that it is running");
            }
        }
    }
}
