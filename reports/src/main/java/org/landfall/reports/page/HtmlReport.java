package org.landfall.reports.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;
import org.landfall.model.estimate.Estimate;
import org.landfall.reports.circulation.CirculationView;
import org.landfall.reports.table.Table;

/**
 * One HTML file that needs nothing else, so that it can be sent by mail. It holds the page's own style and drawing code.
 * It is built by chaining, top to bottom, and is not thread-safe. Charts in a row are laid out side by side.
 */
public final class HtmlReport {
    private static final MathContext DIGITS = new MathContext(4);

    private final String title;
    private final ObjectNode data = JsonNodeFactory.instance.objectNode();
    private final ArrayNode blocks = data.putArray("blocks");

    /** The title is for the window and the bar at the top. The first heading is the large one. */
    public HtmlReport(String title) {
        this.title = title;
    }

    public HtmlReport heading(String text) {
        blocks.addObject().put("heading", text);
        return this;
    }

    public HtmlReport text(String text) {
        blocks.addObject().put("text", text);
        return this;
    }

    /** What was inferred or left out in reading the files. Nothing is shown if there is none. */
    public HtmlReport readingNotes(List<String> notes) {
        notes.forEach(blocks.addObject().putArray("readingNotes")::add);
        return this;
    }

    /** Give it columns that are fit to be read, and few enough rows. */
    public HtmlReport table(Table table) {
        var block = blocks.addObject();
        table.columns().forEach(block.putArray("columns")::add);
        var rows = block.putArray("rows");
        table.rows()
                .get()
                .forEachOrdered(row -> row.stream().map(HtmlReport::cell).forEachOrdered(rows.addArray()::add));
        return this;
    }

    public HtmlReport chart(Chart chart) {
        blocks.addObject().set("chart", chart.spec());
        return this;
    }

    /** A watch's results, as the page shows them. */
    public HtmlReport watch(Estimate estimate) {
        var view = new WatchView(estimate);
        var places =
                blocks.addObject().<ObjectNode>set("overview", view.overview()).putObject("places");
        // Each place is kept as text, which takes a tenth of the memory of its tree.
        view.codes()
                .forEach(code ->
                        places.putRawValue(code, new RawValue(view.place(code).toString())));
        data.putRawValue("world", new RawValue(Assets.text("world.json")));
        return this;
    }

    /** All variants' shares and the radar, as the page shows them. */
    public HtmlReport circulation(CirculationView view) {
        var places = blocks.addObject()
                .<ObjectNode>set("circulation", view.overview())
                .putObject("places");
        view.circulation()
                .places()
                .forEach(place -> places.putRawValue(
                        place.location(),
                        new RawValue(view.place(place.location()).orElseThrow().toString())));
        return this;
    }

    /** For the live page to lay out. */
    public String toJson() {
        return data.toString();
    }

    /** Writes {@code report.html} into a folder. */
    public void writeInto(Path folder) throws IOException {
        var name = title.replace("&", "&amp;").replace("<", "&lt;");
        try (var out = Files.newBufferedWriter(folder.resolve("report.html"))) {
            out.write("""
                    <!doctype html>
                    <html lang="en">
                    <meta charset="utf-8">
                    <meta name="viewport" content="width=device-width, initial-scale=1">
                    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
                    """);
            out.write("<title>" + name + "</title>\n<style>" + Assets.text("landfall.css") + "</style>\n");
            out.write("<header><span class=\"brand\">Landfall</span>" + name + "</header>\n<main></main>\n");
            out.write(
                    "<noscript><p class=\"notice\">Open this report in a browser to see it. It fetches nothing.</p></noscript>\n");
            out.write(
                    "<footer>These are estimates from a model, and only as good as the data that it was given.</footer>\n");
            // With every < escaped, no text in the data can end the element.
            out.write("<script type=\"application/json\" id=\"data\">"
                    + data.toString().replace("<", "\\u003c") + "</script>\n");
            for (var script : Stream.concat(Assets.SHARED_SCRIPTS.stream(), Stream.of("report.js"))
                    .toList()) {
                out.write("<script>" + Assets.text(script) + "</script>\n");
            }
        }
    }

    private static String cell(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return Double.isFinite(number)
                    ? new BigDecimal(number, DIGITS).stripTrailingZeros().toPlainString()
                    : "";
        }
        return cell instanceof Enum<?> constant ? Words.of(constant) : Objects.toString(cell, "");
    }
}
