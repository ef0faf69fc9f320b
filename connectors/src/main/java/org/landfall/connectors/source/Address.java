package org.landfall.connectors.source;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;

/** Where a feed is: on the web, or on disk. Exactly one is set. */
public record Address(@Nullable URI url, @Nullable Path path) {
    /** From the settings {@code <prefix>url} and {@code <prefix>path}. */
    public static Optional<Address> of(Settings settings, String prefix) {
        var url = settings.url(prefix + "url");
        var path = settings.path(prefix + "path");
        if (url.isPresent() && path.isPresent()) {
            throw new BadInputException("there is both " + prefix + "url and " + prefix + "path; keep one");
        }
        return url.map(some -> new Address(some, null)).or(() -> path.map(some -> new Address(null, some)));
    }

    /** With more in its query, if it is on the web. */
    public Address withQuery(String query) {
        return url == null
                ? this
                : new Address(URI.create(url + (url.getRawQuery() == null ? "?" : "&") + query), null);
    }

    /** A link in one of its pages. It must stay on the same server, which is the only one that the user named. */
    public Address following(String link) {
        try {
            var next = url == null ? null : url.resolve(new URI(link));
            if (url == null
                    || next == null
                    || !url.getScheme().equals(next.getScheme())
                    || !url.getRawAuthority().equals(next.getRawAuthority())) {
                throw new BadInputException(
                                "its next page is somewhere else, so it is not whole; give the address of its first page")
                        .at(toString());
            }
            return new Address(next, null);
        } catch (URISyntaxException e) {
            throw new BadInputException("its link to the next page is not an address").at(toString());
        }
    }

    /** Fit to show: a query or credentials may hold a secret. */
    @Override
    public String toString() {
        return url == null
                ? String.valueOf(path)
                : url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort())
                        + url.getPath();
    }
}
