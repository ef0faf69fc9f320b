package org.landfall.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.HexFormat;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.Stored;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.reports.alert.Notice;

/**
 * Somewhere that alerts go.
 *
 * @param name what its place in the alerts topics is stored under, and what messages call it, since its URL may be secret
 * @param secret signs each body, if it is set
 * @param watches empty for all, as are the destinations. One that is for all also hears of the radar's flags
 * @param feeds whether it hears of stale feeds
 * @param mailbox for e-mail, whose URL is that of the mail server
 */
public record Receiver(
        String name,
        Type type,
        URI url,
        @Nullable String secret,
        Set<String> watches,
        Set<String> destinations,
        boolean feeds,
        @Nullable Mailbox mailbox) {
    /** What it expects to be sent. */
    public enum Type {
        WEBHOOK,
        SLACK,
        ALERTMANAGER,
        TEAMS,
        EMAIL
    }

    /** One that is posted to. */
    public Receiver(
            String name,
            Type type,
            URI url,
            @Nullable String secret,
            Set<String> watches,
            Set<String> destinations,
            boolean feeds) {
        this(name, type, url, secret, watches, destinations, feeds, null);
    }

    public Receiver {
        if (!name.matches("[A-Za-z0-9._-]{1,64}")) {
            throw new BadInputException(BadInputException.quoted(name)
                    + " cannot be a receiver's id; use up to 64 letters, digits, dots, dashes and underscores");
        }
    }

    /** One that gets every alert. It is named for its address, so a new address starts afresh. */
    public static Receiver of(Type type, URI url, @Nullable String secret) {
        return new Receiver(nameFor(type, url.toString()), type, url, secret, Set.of(), Set.of(), true);
    }

    /** The same for e-mail. It is named for its mailbox, so the mail server can change. */
    public static Receiver of(URI server, Mailbox mailbox) {
        return new Receiver(
                nameFor(Type.EMAIL, mailbox.to()), Type.EMAIL, server, null, Set.of(), Set.of(), true, mailbox);
    }

    private static String nameFor(Type type, String address) {
        return Words.of(type) + "-" + HexFormat.of().toHexDigits((int) Stored.hash(address.getBytes(UTF_8)));
    }

    boolean wants(Notice notice) {
        if (notice.isOfRadar()) {
            return watches.isEmpty() && destinations.isEmpty();
        }
        if (notice.staleWatch().isPresent()) {
            return watches.isEmpty() || watches.contains(notice.staleWatch().get());
        }
        return notice.watch() == null
                ? feeds
                : (watches.isEmpty() || watches.contains(notice.watch()))
                        && (destinations.isEmpty() || destinations.contains(notice.destination()));
    }

    @Override
    public String toString() {
        return name + " at " + url.getHost();
    }
}
