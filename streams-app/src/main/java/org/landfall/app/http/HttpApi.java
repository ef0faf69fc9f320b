package org.landfall.app.http;

import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.schemas.topic.ClusterException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server, listening from construction until closed. Every error is JSON: {@code {"error": "..."}}. */
public final class HttpApi implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpApi.class);
    private static final int LARGEST_BODY = 64 << 10;

    private final ChangeEvents events;
    private final Javalin server;

    public HttpApi(Backend backend, Access access, int port) {
        this.events = new ChangeEvents(backend);
        this.server = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    config.http.maxRequestSize = LARGEST_BODY;
                    config.http.prefer405over404 = true;
                    config.routes.before(access::check);
                    config.routes.sse("/api/v1/events", events::add);
                    PageRoutes.addTo(config.routes);
                    new SystemRoutes(backend).addTo(config.routes);
                    new WatchRoutes(backend).addTo(config.routes);
                    new CirculationRoutes(backend).addTo(config.routes);
                    config.routes
                            .exception(
                                    BadInputException.class,
                                    (e, http) -> refuse(http, HttpStatus.BAD_REQUEST.getCode(), e.getMessage()))
                            .exception(
                                    HttpResponseException.class,
                                    (e, http) -> refuse(http, e.getStatus(), e.getMessage()))
                            .exception(
                                    ClusterException.class,
                                    (e, http) -> refuse(http, HttpStatus.SERVICE_UNAVAILABLE.getCode(), e.getMessage()))
                            .exception(Exception.class, (e, http) -> {
                                LOG.error("Cannot answer {} {}", http.method(), http.path(), e);
                                refuse(
                                        http,
                                        HttpStatus.INTERNAL_SERVER_ERROR.getCode(),
                                        "Landfall failed; its log has the cause");
                            });
                })
                .start(access.host(), port);
    }

    @Override
    public void close() {
        events.close();
        server.stop();
    }

    private static void refuse(Context http, int status, @Nullable String message) {
        Json.send(http.status(status), Json.object().put("error", message));
    }
}
