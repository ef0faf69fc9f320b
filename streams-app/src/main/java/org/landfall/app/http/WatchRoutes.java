package org.landfall.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.landfall.app.restriction.Response;
import org.landfall.app.restriction.RestrictionQuery;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.watch.Watch;
import org.landfall.reports.page.WatchView;
import org.landfall.reports.table.DashboardTables;
import org.landfall.reports.table.ResultTable;
import org.landfall.reports.table.Table;
import org.landfall.schemas.watch.WatchJson;

/** Watches, and their result tables. */
record WatchRoutes(Backend backend) {
    private static final String WATCH = "/api/v1/watches/{id}";

    void addTo(RoutesConfig routes) {
        routes.get(
                "/api/v1/watches",
                http -> Json.send(
                        http,
                        Json.list(
                                "watches", backend.results().watches().stream().map(this::describe))));
        routes.get(WATCH, http -> Json.send(http, describe(watch(http))));
        routes.put(WATCH, this::put);
        routes.delete(WATCH, this::delete);
        routes.get(WATCH + "/overview", http -> Json.send(http, new WatchView(estimate(http)).overview()));
        routes.get(WATCH + "/places/{code}", this::place);
        routes.get(
                WATCH + "/dashboard/summary",
                http -> Tables.sendJson(http, "rows", DashboardTables.summary(estimate(http))));
        routes.get(
                WATCH + "/dashboard/places",
                http -> Tables.sendJson(http, "rows", DashboardTables.places(estimate(http))));
        routes.get(
                WATCH + "/dashboard/curves",
                http -> Tables.sendJson(
                        http, "rows", DashboardTables.curves(estimate(http).only(Tables.places(http)))));
        routes.get(WATCH + "/delay", http -> delay(http, RestrictionQuery.Form.JSON));
        routes.get(WATCH + "/delay.csv", http -> delay(http, RestrictionQuery.Form.CSV));
        routes.get(WATCH + "/delay/report", http -> delay(http, RestrictionQuery.Form.REPORT));
        for (var table : ResultTable.values()) {
            routes.get(
                    WATCH + "/" + Words.of(table), http -> Tables.sendJson(http, Words.of(table), table(http, table)));
            routes.get(
                    WATCH + "/" + Words.of(table) + ".csv",
                    http -> Tables.sendCsv(http, watch(http).id() + "-" + Words.of(table), table(http, table)));
        }
    }

    private void put(Context http) throws IOException {
        var id = http.pathParam("id");
        var body = Json.body(http);
        if (body.hasNonNull("id") && !body.get("id").asText().equals(id)) {
            throw new BadInputException(
                    "the body's id differs from the one in the path; leave it out, or make them the same");
        }
        var watch = WatchJson.read(body.put("id", id));
        boolean isNew = backend.results().watch(id).isEmpty();
        backend.change(publisher -> publisher.put(watch));
        Json.send(http.status(isNew ? HttpStatus.CREATED : HttpStatus.OK), describe(watch));
    }

    private void delete(Context http) {
        var id = watch(http).id();
        backend.change(publisher -> publisher.deleteWatch(id));
        http.status(HttpStatus.NO_CONTENT);
    }

    private void place(Context http) {
        var code = http.pathParam("code").toUpperCase(Locale.ROOT);
        var view = new WatchView(estimate(http).only(Set.of(code)));
        if (view.codes().isEmpty()) {
            throw new NotFoundResponse("this watch has no results for " + BadInputException.quoted(code));
        }
        Json.send(http, view.place(code));
    }

    private void delay(Context http, RestrictionQuery.Form form) throws IOException {
        var id = watch(http).id();
        var query = new RestrictionQuery(
                form,
                http.queryParamMap().entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, values -> String.join(",", values.getValue()))));
        query.inquiry(); // A bad question is refused here, at no cost.
        var fault = backend.results().fault(id);
        var response = fault.isPresent() ? new Response(Response.UNAVAILABLE, fault.get()) : backend.ask(id, query);
        if (response.status() != Response.OK) {
            throw new HttpResponseException(response.status(), response.text());
        } else if (form == RestrictionQuery.Form.CSV) {
            Tables.asCsv(http, id + "-delay");
        } else {
            http.contentType("application/json");
        }
        http.result(response.text().getBytes(UTF_8));
    }

    private Table table(Context http, ResultTable kind) {
        var estimate = estimate(http);
        Tables.markIfStale(http, estimate.isStale());
        var places = Tables.places(http);
        return kind.of(List.of(places.isEmpty() ? estimate : estimate.only(places)));
    }

    /** Empty while the watch's first results are being computed. */
    private Estimate estimate(Context http) {
        var watch = watch(http);
        return backend.results().estimate(watch.id()).orElseGet(() -> Estimate.empty(watch, List.of()));
    }

    private Watch watch(Context http) {
        var id = http.pathParam("id");
        return backend.results()
                .watch(id)
                .orElseThrow(() -> new NotFoundResponse("there is no watch " + BadInputException.quoted(id)
                        + "; /api/v1/watches lists those there are"));
    }

    private ObjectNode describe(Watch watch) {
        var described = WatchJson.write(watch);
        var status = described.putObject(WatchJson.STATUS).put("state", "pending");
        backend.results()
                .estimate(watch.id())
                .filter(estimate -> estimate.watch().equals(watch) || estimate.isStale())
                .ifPresent(estimate -> {
                    status.put("state", Words.of(estimate.state()))
                            .put("stale", estimate.isStale())
                            .put("data_date", Objects.toString(estimate.dataDate(), null))
                            .put("destinations", estimate.risks().size())
                            .put("locations", estimate.presence().size())
                            .put(
                                    "start",
                                    estimate.days()
                                            .map(days -> days.start().toString())
                                            .orElse(null))
                            .set("notes", Json.MAPPER.valueToTree(estimate.notes()));
                });
        return described;
    }
}
