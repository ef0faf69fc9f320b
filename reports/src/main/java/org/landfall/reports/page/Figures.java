package org.landfall.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import org.landfall.model.series.DailySeries;

/** Numbers for drawing: four significant digits, and null for unknown. */
final class Figures {
    private static final double SMALLEST = 1e-12;

    private Figures() {}

    static ArrayNode of(DailySeries series) {
        return of(series.toArray());
    }

    /** Shorter, for fractions that are only shown as whole percentages. Only an exact 0 or 1 is given as such. */
    static ArrayNode thousandths(DailySeries fractions) {
        return of(fractions.map(value -> value > 0 ? Math.max(1, Math.floor(1000 * value)) / 1000 : value));
    }

    static ArrayNode of(double[] values) {
        var array = JsonNodeFactory.instance.arrayNode(values.length);
        for (double value : values) {
            array.add(of(value));
        }
        return array;
    }

    static JsonNode of(double value) {
        if (!Double.isFinite(value)) {
            return JsonNodeFactory.instance.nullNode();
        } else if (Math.abs(value) < SMALLEST) {
            return JsonNodeFactory.instance.numberNode(0);
        }
        // Towards zero, so that 0.49996 is not drawn as having reached a half.
        int decimals = Math.max(0, 3 - (int) Math.floor(Math.log10(Math.abs(value))));
        return JsonNodeFactory.instance.numberNode(
                BigDecimal.valueOf((long) (value * Math.pow(10, decimals) * (1 + 1e-14)), decimals));
    }
}
