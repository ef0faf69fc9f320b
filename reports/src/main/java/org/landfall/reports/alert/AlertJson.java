package org.landfall.reports.alert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;

/** An alert as the API and webhooks give it. */
final class AlertJson {
    private AlertJson() {}

    static ObjectNode write(Alert alert) {
        var trigger = alert.trigger();
        var json = JsonNodeFactory.instance
                .objectNode()
                .put("id", trigger.id())
                .put("watch", trigger.watch())
                .put("destination", trigger.destination())
                .put("threshold", trigger.threshold())
                .put("state", Words.of(alert.state()))
                .put("sequence", alert.sequence())
                .put("measure", Words.of(trigger.measure()))
                .put("variant", alert.variant())
                .put("main_origin", alert.mainOrigin())
                .put("rests_on_strays", alert.restsOnStrays())
                .put("text", AlertText.sentence(alert));
        if (!Double.isNaN(alert.modelledFraction())) {
            json.put("modelled_fraction", alert.modelledFraction());
        }
        json.set("crossing", write(alert.crossing()));
        json.set("latest", write(alert.latest()));
        return json;
    }

    private static JsonNode write(Signal.@Nullable Point point) {
        if (point == null) {
            return JsonNodeFactory.instance.nullNode();
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("date", point.date().toString())
                .put("basis", Words.of(point.basis()))
                .put("value", point.value())
                .put("lower_95", Double.isNaN(point.lower()) ? null : Double.valueOf(point.lower()))
                .put("upper_95", Double.isNaN(point.upper()) ? null : Double.valueOf(point.upper()));
    }
}
