package org.landfall.reports.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The page's files, from the class path. */
public final class Assets {
    /** In the order they must run. The page adds its own after these. */
    static final List<String> SHARED_SCRIPTS = List.of(
            "d3.js",
            "base.js",
            "chart.js",
            "measures.js",
            "map.js",
            "answer.js",
            "ranking.js",
            "evidence.js",
            "place.js",
            "watch.js",
            "variants.js",
            "blocks.js");

    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

    private Assets() {}

    public static Optional<String> find(String name) {
        if (!name.matches("[a-z0-9]+\\.(js|css|json|html)")) {
            return Optional.empty();
        }
        try (var in = Assets.class.getResourceAsStream(name.equals("d3.js") ? D3 : "/web/" + name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(String name) {
        return find(name).orElseThrow();
    }
}
