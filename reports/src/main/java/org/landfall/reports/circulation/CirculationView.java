package org.landfall.reports.circulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.landfall.model.Words;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.place.Country;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.watch.WatchJson;

/** What the page draws for all variants. It is not a public format. */
public record CirculationView(Circulation circulation, List<Watch> watches) {
    public ObjectNode overview() {
        var json = JsonNodeFactory.instance
                .objectNode()
                .put("today", Objects.toString(circulation.today(), null))
                .put("lastSequenced", Objects.toString(circulation.lastSequenced(), null));
        circulation.notes().forEach(json.putArray("notes")::add);
        var places = json.putArray("places");
        circulation
                .places()
                .forEach(place -> places.addObject()
                        .put("code", place.location())
                        .put("name", Country.nameOf(place.location()))
                        .put("sequences", Math.round(place.sequences())));
        var radar = json.putArray("radar");
        for (var rise : circulation.radar()) {
            var watch = rise.watch("");
            radar.addObject()
                    .put("variant", rise.variant())
                    .put("state", Words.of(rise.state()))
                    .put("growth", rise.growth())
                    .put("lower", rise.lower())
                    .put("upper", rise.upper())
                    .put("share", rise.share())
                    .put("locations", rise.locations())
                    .put("sequences", Math.round(rise.sequences()))
                    .put(
                            "watchedBy",
                            watches.stream()
                                    .filter(each -> each.variantNames().test(rise.variant()))
                                    .map(Watch::id)
                                    .findFirst()
                                    .orElse(null))
                    .set("watch", WatchJson.write(watch));
        }
        return json;
    }

    /** Each variant's shares in thousandths, and today's interval. */
    public Optional<ObjectNode> place(String code) {
        return circulation.places().stream()
                .filter(place -> place.location().equalsIgnoreCase(code))
                .findFirst()
                .map(place -> {
                    int today = Math.min(
                            place.days().last(),
                            Math.max(place.days().first(), Days.day(requireNonNull(circulation.today()))));
                    var json = JsonNodeFactory.instance
                            .objectNode()
                            .put("start", place.days().start().toString())
                            .put("lastSequenced", place.lastSequenced().toString());
                    var variants = json.putArray("variants");
                    place.shares().forEach((name, share) -> {
                        var variant = variants.addObject()
                                .put("name", name)
                                .put("share", share.value().on(today))
                                .put("lower", share.lower().on(today))
                                .put("upper", share.upper().on(today));
                        DoubleStream.of(share.value().toArray())
                                .mapToInt(each -> (int) Math.round(1000 * each))
                                .forEach(variant.putArray("thousandths")::add);
                    });
                    return json;
                });
    }
}
