package org.landfall.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.UnauthorizedResponse;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;

/**
 * Who may do what over HTTP.
 *
 * @param host the address to listen on
 * @param allowedHosts names that the Host header may hold; "*" allows any
 */
public record Access(
        String host,
        @Nullable String token,
        boolean protectReads,
        @Nullable URI publicUrl,
        List<String> allowedHosts) {
    /** A web page can point a name of its own at this machine, but it cannot make a browser send an address as one. */
    private static final Pattern ADDRESS = Pattern.compile("localhost|[0-9.]+|\\[[0-9a-f:.]+]");

    public Access {
        Optional.ofNullable(token).ifPresent(Access::checkedToken);
        if (protectReads && token == null) {
            throw new BadInputException("--protect-reads needs a token; set LANDFALL_TOKEN");
        }
        if (publicUrl != null && publicUrl.getHost() == null) {
            throw new BadInputException("--public-url must be an address such as https://landfall.example.org");
        }
    }

    public static String checkedToken(String token) {
        if (!token.matches("\\p{Graph}+")) {
            throw new BadInputException(
                    "the token may hold only ASCII letters, digits and punctuation; check it for spaces and line ends");
        }
        return token;
    }

    /** An address at which this machine reaches the server. */
    public String localHost() {
        return host.equals("0.0.0.0") || host.equals("::") ? "127.0.0.1" : host;
    }

    /** Throws to refuse a request. */
    void check(Context http) {
        http.header("X-Content-Type-Options", "nosniff");
        http.header("Cache-Control", "no-cache");
        http.header(
                "Content-Security-Policy",
                "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'");
        if (http.path().equals("/health/live") || http.path().equals("/health/ready")) {
            return;
        }
        var name = String.valueOf(http.host()).toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
        if (!isExpected(name)) {
            throw new ForbiddenResponse("this server does not answer to " + BadInputException.quoted(name)
                    + "; add that to --allowed-hosts");
        }
        boolean isRead = http.method().equals(HandlerType.GET) || http.method().equals(HandlerType.HEAD);
        if (!isRead && isCrossSite(http)) {
            throw new ForbiddenResponse(
                    "another site's page cannot change anything here; if this is a proxy's doing, set --public-url");
        } else if (!isRead && token == null && !isLoopback()) {
            throw new ForbiddenResponse("changes need a token on this address; start the server with LANDFALL_TOKEN");
        } else if (token != null
                && (!isRead || protectReads)
                && !MessageDigest.isEqual(token.getBytes(UTF_8), offered(http).getBytes(UTF_8))) {
            // The basic scheme makes a browser ask for the token. The page's form asks for itself.
            http.header("WWW-Authenticate", isRead ? "Basic realm=\"Landfall: the token is the password\"" : "Bearer");
            throw new UnauthorizedResponse("this needs the server's token; send it as Authorization: Bearer");
        }
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return host;
    }

    private boolean isExpected(String name) {
        return ADDRESS.matcher(name).matches()
                || name.equalsIgnoreCase(host)
                || (publicUrl != null && name.equalsIgnoreCase(publicUrl.getHost()))
                || allowedHosts.stream().anyMatch(allowed -> allowed.equals("*") || allowed.equalsIgnoreCase(name));
    }

    private boolean isCrossSite(Context http) {
        var origin = http.header("Origin");
        if (origin == null) {
            return "cross-site".equals(http.header("Sec-Fetch-Site"));
        }
        var from = origin.replaceFirst("^https?://", "");
        return !from.equalsIgnoreCase(http.host())
                && !(publicUrl != null && from.equalsIgnoreCase(publicUrl.getAuthority()));
    }

    private boolean isLoopback() {
        return host.matches("localhost|127\\.[0-9.]+|::1");
    }

    private static String offered(Context http) {
        var parts = requireNonNullElse(http.header("Authorization"), "").split(" +", 2);
        try {
            return switch (parts.length == 2 ? parts[0].toLowerCase(Locale.ROOT) : "") {
                case "bearer" -> parts[1];
                case "basic" -> new String(Base64.getDecoder().decode(parts[1]), UTF_8).replaceFirst("^[^:]*:", "");
                default -> "";
            };
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
