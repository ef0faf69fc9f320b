package org.landfall.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.landfall.reports.alert.Notice;

/** Sends plain text by SMTP, over TLS wherever the server offers it. A password goes to another machine only over TLS. */
record MailChannel(Receiver receiver, Mailbox mailbox, String page) implements Channel {
    private static final String TIME_OUT_MS = "15000";
    private static final int SUBMISSION_PORT = 587;
    private static final int TLS_PORT = 465;
    private static final int LONGEST_SUBJECT = 150;

    /** SMTP's code for a message over the server's size. */
    private static final int EXCEEDS_STORAGE = 552;

    @Override
    public Reply send(List<Notice> notices, Map<String, Notice> standing) {
        try {
            var message = new MimeMessage(Session.getInstance(settings()));
            message.setFrom(mailbox.from());
            message.setRecipients(Message.RecipientType.TO, mailbox.to());
            message.setHeader("Auto-Submitted", "auto-generated");
            message.setSubject(subject(notices), UTF_8.name());
            message.setText(
                    notices.stream()
                            .map(notice -> notice.text() + "\n" + notice.link(page) + "\n")
                            .collect(Collectors.joining("\n")),
                    UTF_8.name());
            var login = requireNonNullElse(receiver.url().getUserInfo(), "").split(":", 2);
            if (login.length == 2) {
                Transport.send(message, login[0], login[1]);
            } else {
                Transport.send(message);
            }
            return Reply.TAKEN;
        } catch (MessagingException e) {
            var next = e.getNextException();
            return Reply.of(
                    kindOf(e),
                    receiver,
                    "did not take the e-mail",
                    e.getMessage() + (next == null ? "" : ": " + next.getMessage()),
                    Duration.ZERO);
        }
    }

    private static String subject(List<Notice> notices) {
        var text = notices.size() == 1
                ? notices.get(0).text()
                : notices.size() + " alerts. " + notices.get(0).text();
        return "Landfall: " + (text.length() <= LONGEST_SUBJECT ? text : text.substring(0, LONGEST_SUBJECT) + "…");
    }

    /** Only a refusal of the text itself is the message's fault. One of the sender or the recipient would meet every message. */
    private static Reply.Kind kindOf(MessagingException failure) {
        if (failure instanceof SMTPSendFailedException refusal && refusal.getReturnCode() / 100 == 5) {
            return refusal.getReturnCode() == EXCEEDS_STORAGE
                    ? Reply.Kind.TOO_LARGE
                    : ".".equals(refusal.getCommand()) ? Reply.Kind.REFUSED : Reply.Kind.UNAVAILABLE;
        }
        return Reply.Kind.UNAVAILABLE;
    }

    private Properties settings() {
        var server = receiver.url();
        boolean isTls = server.getScheme().equals("smtps");
        boolean isLocal = server.getHost().matches("localhost|127\\.[0-9.]+|\\[::1]");
        var settings = new Properties();
        Map.of(
                        "host",
                        server.getHost(),
                        "port",
                        server.getPort() >= 0 ? server.getPort() : isTls ? TLS_PORT : SUBMISSION_PORT,
                        "ssl.enable",
                        isTls,
                        "ssl.checkserveridentity",
                        true,
                        "starttls.enable",
                        !isTls,
                        "starttls.required",
                        !isTls && !isLocal && server.getUserInfo() != null,
                        "connectiontimeout",
                        TIME_OUT_MS,
                        "timeout",
                        TIME_OUT_MS,
                        "writetimeout",
                        TIME_OUT_MS)
                .forEach((name, value) -> settings.setProperty("mail.smtp." + name, value.toString()));
        settings.setProperty("mail.from", mailbox.from()); // Or each message's id would name this machine and its user.
        return settings;
    }
}
