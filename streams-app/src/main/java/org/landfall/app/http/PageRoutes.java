package org.landfall.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Map;
import java.util.stream.Stream;
import org.landfall.reports.page.Assets;

/** The page's files, and the description of the API. */
final class PageRoutes {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "json", "application/json");

    private PageRoutes() {}

    static void addTo(RoutesConfig routes) {
        routes.get("/", http -> send(http, "index.html"));
        routes.get("/web/{name}", http -> send(http, http.pathParam("name")));
        Stream.of("/openapi.json", "/api/v1/openapi.json")
                .forEach(path -> routes.get(path, http -> send(http, "openapi.json")));
    }

    private static void send(Context http, String name) {
        var text = Assets.find(name).orElseThrow(() -> new NotFoundResponse("there is no such file"));
        http.contentType(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8")
                .result(text.getBytes(UTF_8));
    }
}
