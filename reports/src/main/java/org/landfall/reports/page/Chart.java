package org.landfall.reports.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.DoubleStream;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** A chart for a {@link HtmlReport}: lines with bands, and points. It is built by chaining, and is not thread-safe. */
public final class Chart {
    private final ObjectNode spec = JsonNodeFactory.instance.objectNode();
    private final ArrayNode series = spec.putArray("series");
    private ObjectNode last = spec.objectNode();

    private Chart(String title, String axis, String across) {
        spec.put("title", title).put("axis", axis).put("across", across);
    }

    /** Its x values are days, counted as in {@link Days}. The title should say what the y values are. */
    public static Chart byDate(String title) {
        return new Chart(title, "date", "");
    }

    public static Chart byNumber(String title, String across) {
        return new Chart(title, "number", across);
    }

    public static Chart byLogarithm(String title, String across) {
        return new Chart(title, "log", across);
    }

    /** Shows y values from 0 to 1 as percentages. */
    public Chart inPercent() {
        spec.put("percent", true);
        return this;
    }

    /** Draws a level line. */
    public Chart reference(double level) {
        spec.put("reference", level);
        return this;
    }

    /** Each line or set of points takes the next colour. */
    public Chart line(String label, double[] x, double[] y) {
        last = series.addObject()
                .put("label", label)
                .put("colour", last.path("colour").asInt(-1) + 1);
        var across = last.putArray("x");
        DoubleStream.of(x)
                .forEach(value -> across.add(
                        spec.path("axis").asText().equals("date")
                                ? across.textNode(Days.date((int) value).toString())
                                : across.numberNode(value)));
        last.set("y", Figures.of(y));
        return this;
    }

    public Chart line(String label, DailySeries y) {
        return line(label, y.days().stream().asDoubleStream().toArray(), y.toArray());
    }

    public Chart points(String label, double[] x, double[] y) {
        line(label, x, y).last.put("points", true);
        return this;
    }

    /**
     * Shades between two ends, at the x values and in the colour of the line before. Bands on one line darken each other.
     * If several lines have bands, the reader sees one line's at a time and chooses which.
     */
    public Chart band(double[] lower, double[] upper) {
        var band = last.has("lower")
                ? series.addObject().<ObjectNode>set("x", last.get("x")).<ObjectNode>set("colour", last.get("colour"))
                : last;
        band.set("lower", Figures.of(lower));
        band.set("upper", Figures.of(upper));
        return this;
    }

    ObjectNode spec() {
        return spec;
    }
}
