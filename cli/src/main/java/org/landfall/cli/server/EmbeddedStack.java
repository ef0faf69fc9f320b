package org.landfall.cli.server;

import java.io.IOException;
import java.util.function.Consumer;
import org.landfall.cli.embedded.EmbeddedBroker;
import org.landfall.cli.embedded.EmbeddedRegistry;

/** A broker and a registry in this process, keeping their addresses from one start to the next where they can. */
public final class EmbeddedStack {
    private final DataDirectory data;
    private final Consumer<AutoCloseable> owner;

    /** Where outside clients find them. */
    public record Addresses(String bootstrapServers, String registryUrl) {}

    EmbeddedStack(DataDirectory data, Consumer<AutoCloseable> owner) {
        this.data = data;
        this.owner = owner;
    }

    /** A port of 0 is chosen freely. */
    public Addresses start(int brokerPort, int registryPort) throws IOException {
        var registry = new EmbeddedRegistry(data.resolve("registry.json"), port("registry-port", registryPort));
        owner.accept(registry);
        var broker =
                new EmbeddedBroker(data.resolve("kafka"), port("broker-port", brokerPort), port("controller-port", 0));
        owner.accept(broker);
        return new Addresses(broker.address(), registry.url());
    }

    private int port(String name, int asked) throws IOException {
        int port = asked != 0
                ? Ports.claim(Ports.LOOPBACK, asked, "--" + name)
                : Ports.prefer(data.recall(name).map(Integer::valueOf).orElse(0));
        data.remember(name, Integer.toString(port));
        return port;
    }
}
