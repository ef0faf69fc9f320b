package org.landfall.app.delivery;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.landfall.model.BadInputException;

/** Whom an e-mail is from and to. There is one recipient, so that a message is either taken or not. */
public record Mailbox(String from, String to) {
    public Mailbox {
        for (var address : List.of(from, to)) {
            try {
                new InternetAddress(address, true).validate();
            } catch (AddressException e) {
                throw new BadInputException(
                        BadInputException.quoted(address) + " is not one e-mail address; write it as name@example.org");
            }
        }
    }

    /** A mail server's address, which may hold a user and a password. */
    public static URI server(String url) {
        var complaint = new BadInputException(
                "this is not a mail server's address; write it as smtp://user:password@host:587, or with smtps:// for port 465");
        try {
            var server = new URI(url);
            if (server.getHost() == null || !String.valueOf(server.getScheme()).matches("smtps?")) {
                throw complaint;
            }
            return server;
        } catch (URISyntaxException e) {
            throw complaint;
        }
    }
}
