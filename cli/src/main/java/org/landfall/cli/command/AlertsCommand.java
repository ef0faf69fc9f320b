package org.landfall.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.landfall.app.delivery.Sender;
import org.landfall.cli.server.Ports;
import org.landfall.cli.server.Server;
import org.landfall.model.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Commands about alerts. */
@Command(name = "alerts", description = "Try out alert delivery.", subcommands = AlertsCommand.Trial.class)
public final class AlertsCommand {
    /** Sends a trial message straight to each receiver, with no server. */
    @Command(name = "test", description = "Send a trial message to each receiver.")
    static final class Trial extends BaseCommand {
        @Mixin
        ReceiverOptions receivers = new ReceiverOptions();

        @Option(names = "--public-url", paramLabel = "URL", description = "Where people reach the page, for the link.")
        String page = Server.url(Ports.LOOPBACK, ServerOptions.DEFAULT_PORT);

        @Override
        void run() throws IOException, InterruptedException {
            var all = receivers.all();
            if (all.isEmpty()) {
                throw new BadInputException(
                        "there is nowhere to send it; give --webhook, --slack, --alertmanager or --receivers");
            }
            var failures = new ArrayList<String>();
            for (var receiver : all) {
                new Sender(receiver, page)
                        .send(List.of(Sender.trial()))
                        .ifPresentOrElse(failures::add, () -> out().println("Sent to " + receiver));
            }
            if (!failures.isEmpty()) {
                throw new IOException(String.join("\n", failures) + "; check the address, and that it is running");
            }
        }
    }
}
