package org.landfall.cli.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import org.landfall.model.BadInputException;

/** Finding out whether ports are free, before something slow is started on them. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    public static int checked(int port) {
        if (port < 0 || port > 65535) {
            throw new BadInputException(port + " is not a port; give a number from 0 to 65535");
        }
        return port;
    }

    /** One that is free on loopback just now. */
    public static int any() {
        try {
            return claim(LOOPBACK, 0, "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The port itself, or any free one for 0. It fails if the port is taken. */
    static int claim(String host, int port, String option) throws IOException {
        try (var socket = new ServerSocket(checked(port), 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        } catch (BindException | UnknownHostException e) {
            throw new IOException(
                    "cannot listen on " + host + ":" + port + " (" + e.getMessage()
                            + "); stop what is using it, or choose another with " + option,
                    e);
        }
    }

    /** The preferred port on loopback if it is free, and otherwise any. */
    static int prefer(int port) {
        try {
            return claim(LOOPBACK, port, "");
        } catch (IOException taken) {
            return any();
        }
    }
}
