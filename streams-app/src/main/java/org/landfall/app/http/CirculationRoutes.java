package org.landfall.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.circulation.Circulation;
import org.landfall.reports.circulation.CirculationTable;
import org.landfall.reports.circulation.CirculationView;
import org.landfall.reports.table.DashboardTables;
import org.landfall.reports.table.Table;

/** All variants' shares, and the radar. */
record CirculationRoutes(Backend backend) {
    void addTo(RoutesConfig routes) {
        for (var table : CirculationTable.values()) {
            var name = Words.of(table);
            routes.get("/api/v1/" + name, http -> Tables.sendJson(http, name, table.of(narrowed(http))));
            routes.get("/api/v1/" + name + ".csv", http -> Tables.sendCsv(http, name, table.of(narrowed(http))));
        }
        routes.get(
                "/api/v1/variants/dashboard",
                http -> Tables.sendJson(
                        http,
                        "rows",
                        narrowed(http).places().stream()
                                .findFirst()
                                .map(DashboardTables::shares)
                                .orElse(Table.of("_time", Stream::empty))));
        routes.get("/api/v1/circulation", http -> Json.send(http, view().overview()));
        routes.get(
                "/api/v1/circulation/{code}",
                http -> Json.send(
                        http,
                        view().place(http.pathParam("code"))
                                .orElseThrow(() -> new NotFoundResponse("there are no recent sequences from "
                                        + BadInputException.quoted(http.pathParam("code"))))));
    }

    private CirculationView view() {
        return new CirculationView(
                backend.results().circulation(), backend.results().watches());
    }

    private Circulation narrowed(Context http) {
        Tables.markIfStale(http, backend.results().fault(Circulation.ID).isPresent());
        var places = Tables.places(http);
        return backend.results().circulation().only(place -> places.isEmpty() || places.contains(place));
    }
}
