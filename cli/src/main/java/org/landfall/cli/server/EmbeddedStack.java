package org.landfall.cli.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.landfall.embedded.EmbeddedBroker;
import org.landfall.embedded.EmbeddedRegistry;
import org.landfall.model.BadInputException;

/** A broker and a registry in this process, keeping their addresses from one start to the next where they can. */
public final class EmbeddedStack implements AutoCloseable {
    private final DataDirectory data;
    private final Parts parts = new Parts();

    /** Where outside clients find them. */
    public record Addresses(String bootstrapServers, String registryUrl) {}

    EmbeddedStack(DataDirectory data) {
        this.data = data;
    }

    /** The stack of a server that has run before and is not running now. It holds the directory until it is closed. */
    public static EmbeddedStack reopen(Path dataDir) throws IOException {
        if (!Files.isDirectory(dataDir.resolve("kafka"))) {
            throw new BadInputException(
                            "no embedded broker has run here; check --data-dir, or give --bootstrap-servers")
                    .at(dataDir.toString());
        }
        var stack = new EmbeddedStack(new DataDirectory(dataDir));
        stack.parts.own(stack.data);
        return stack;
    }

    /** A port of 0 is chosen freely. */
    public Addresses start(int brokerPort, int registryPort) throws IOException {
        var registry = new EmbeddedRegistry(data.resolve("registry.json"), port("registry-port", registryPort));
        parts.own(registry);
        var broker = new EmbeddedBroker(
                data.resolve("kafka"), port("broker-port", brokerPort), port("controller-port", 0), Map.of());
        parts.own(broker);
        return new Addresses(broker.address(), registry.url());
    }

    @Override
    public void close() {
        parts.close();
    }

    private int port(String name, int asked) throws IOException {
        int port = asked != 0
                ? Ports.claim(Ports.LOOPBACK, asked, "--" + name)
                : Ports.prefer(data.recall(name).map(Integer::valueOf).orElse(0));
        data.remember(name, Integer.toString(port));
        return port;
    }
}
