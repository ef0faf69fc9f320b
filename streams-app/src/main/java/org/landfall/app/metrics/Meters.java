package org.landfall.app.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;
import org.landfall.app.view.Results;
import org.landfall.avro.UndeliveredKey;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Rise;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.Importation;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Curve;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.fault.Health;
import org.landfall.schemas.record.FeedHealth;

/** One instance's metrics. Those of watches and feeds are made anew for each scrape, so what is gone has none. Thread-safe. */
public final class Meters implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final Map<MultiGauge, Supplier<Stream<MultiGauge.Row<?>>>> families = new LinkedHashMap<>();
    private final Timer delays = Timer.builder("landfall.input.to.output")
            .description("From an input record reaching Kafka until the risk curves that it changed can be read")
            .serviceLevelObjectives(LongStream.of(100, 250, 500, 1000, 2500, 10_000, 60_000, 300_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);

    public Meters() {
        Stream.of(
                        collections,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    public synchronized void watch(Results results, KafkaStreams streams, Health health) {
        family(
                "risk",
                "The chance that an infected traveller from the origins has arrived, on the last day before the forecast",
                () -> results.estimates().stream()
                        .flatMap(estimate -> estimate.risks().stream()
                                .map(risk -> row(
                                        estimate,
                                        risk.destination(),
                                        Importation.probabilityOfAny(latest(risk.introductions()))))));
        family(
                "share",
                "The variant's share of cases on that day",
                () -> results.estimates().stream()
                        .flatMap(estimate -> estimate.shares().stream()
                                .map(share -> row(estimate, share.location(), latest(share.share())))));
        family(
                "presence",
                "The chance that the variant is in a place on that day, given everything known",
                () -> ofPresence(results, place -> latest(place.probability())));
        family(
                "confirmed",
                "1 if the place's own sequences have confirmed it",
                () -> ofPresence(results, place -> place.confirmed() == null ? 0 : 1));
        family(
                "watch.computed",
                "1 if the watch has results",
                () -> results.estimates().stream()
                        .map(estimate -> MultiGauge.Row.of(
                                Tags.of("watch", estimate.watch().id()),
                                estimate.state() == Estimate.State.LACKING ? 0 : 1)));
        family(
                "variant.growth",
                "A variant's growth in log odds per day, by the radar",
                () -> ofRadar(results, Rise::growth));
        family(
                "variant.rising",
                "1 if the radar flags it",
                () -> ofRadar(results, rise -> rise.state() == Rise.State.RISING ? 1 : 0));
        family(
                "variant.share",
                "A variant's share in a place, on the last day before the forecast",
                () -> variantShares(results.circulation()));
        family(
                "watch.stale",
                "1 if the watch could not be brought up to date, and its last good results stand",
                () -> Stream.concat(results.watches().stream().map(Watch::id), Stream.of(Circulation.ID))
                        .map(id -> MultiGauge.Row.of(
                                Tags.of("watch", id), results.fault(id).isPresent() ? 1 : 0)));
        family(
                "part.failing",
                "1 for each part of this instance that is failing and being tried again",
                () -> health.troubles().stream().map(trouble -> MultiGauge.Row.of(Tags.of("part", trouble.part()), 1)));
        Gauge.builder("landfall.parts.failing", () -> health.troubles().size())
                .description("How many parts are")
                .register(registry);
        family(
                "alerts.undelivered",
                "Alerts that a receiver refused, and that are set aside",
                () -> results.undelivered().keySet().stream()
                        .collect(Collectors.groupingBy(UndeliveredKey::getReceiver, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(refused -> MultiGauge.Row.of(Tags.of("receiver", refused.getKey()), refused.getValue())));
        family("alerts", "A watch's alerts in each state", () -> alerts(results));

        feeds(
                results,
                "feed.age.seconds",
                "Since the end of the feed's newest data",
                feed -> feed.dataAge(Instant.now()).map(Duration::toSeconds));
        feeds(
                results,
                "feed.last.success.timestamp.seconds",
                "When it was last read",
                feed -> Optional.ofNullable(feed.status().getLastSuccess()).map(Instant::getEpochSecond));
        feeds(
                results,
                "feed.last.error.timestamp.seconds",
                "When it last failed",
                feed -> Optional.ofNullable(feed.status().getLastErrorAt()).map(Instant::getEpochSecond));
        feeds(
                results,
                "feed.stale",
                "1 if it is stale",
                feed -> Optional.of(feed.staleness(Instant.now()).isPresent() ? 1L : 0L));

        FunctionCounter.builder("landfall.dead.letters", results, Results::deadLetterCount)
                .description("Records that could not be used")
                .register(registry);
        Gauge.builder("landfall.lag.records", () -> lag(streams))
                .description("Records that this instance's tasks have yet to read")
                .register(registry);
        family(
                "streams.state",
                "1 for the state that Kafka Streams is in",
                () -> Stream.of(KafkaStreams.State.values())
                        .map(state -> MultiGauge.Row.of(
                                Tags.of("state", Words.of(state)), streams.state() == state ? 1 : 0)));
    }

    public void watchReceiver(String receiver, BooleanSupplier isFailing) {
        Gauge.builder("landfall.delivery.failing", () -> isFailing.getAsBoolean() ? 1 : 0)
                .description("1 while a receiver refuses alerts")
                .tag("receiver", receiver)
                .register(registry);
        recordDelivered(receiver, 0);
    }

    public void recordDelivered(String receiver, int alerts) {
        registry.counter("landfall.alerts.delivered", "receiver", receiver).increment(alerts);
    }

    public void recordDelay(Duration delay) {
        delays.record(delay);
    }

    public synchronized String scrape() {
        families.forEach((gauge, rows) -> gauge.register(rows.get().toList(), true));
        return registry.scrape();
    }

    @Override
    public void close() {
        collections.close();
        registry.close();
    }

    private void family(String name, String description, Supplier<Stream<MultiGauge.Row<?>>> rows) {
        families.put(
                MultiGauge.builder("landfall." + name).description(description).register(registry), rows);
    }

    private void feeds(Results results, String name, String description, Function<FeedHealth, Optional<Long>> value) {
        family(
                name,
                description,
                () -> results.feeds().stream()
                        .flatMap(feed -> value.apply(feed).stream()
                                .map(some -> MultiGauge.Row.of(Tags.of("feed", feed.id()), some))));
    }

    private static Stream<MultiGauge.Row<?>> alerts(Results results) {
        var counts = results.alerts().stream()
                .collect(Collectors.groupingBy(
                        alert -> List.of(alert.trigger().watch(), alert.state()), Collectors.counting()));
        return results.watches().stream()
                .flatMap(watch -> Stream.of(Alert.State.values())
                        .map(state -> MultiGauge.Row.of(
                                Tags.of("watch", watch.id(), "state", Words.of(state)),
                                counts.getOrDefault(List.of(watch.id(), state), 0L))));
    }

    private static Stream<MultiGauge.Row<?>> ofPresence(Results results, ToDoubleFunction<PresenceCurve> figure) {
        return results.estimates().stream()
                .flatMap(estimate -> estimate.presence().stream()
                        .map(place -> row(estimate, place.location(), figure.applyAsDouble(place))));
    }

    private static Stream<MultiGauge.Row<?>> ofRadar(Results results, ToDoubleFunction<Rise> figure) {
        return results.circulation().radar().stream()
                .map(rise -> MultiGauge.Row.of(Tags.of("variant", rise.variant()), figure.applyAsDouble(rise)));
    }

    private static Stream<MultiGauge.Row<?>> variantShares(Circulation circulation) {
        return Stream.ofNullable(circulation.today())
                .map(Days::day)
                .flatMap(today -> circulation.places().stream()
                        .flatMap(place -> place.shares().entrySet().stream()
                                .map(share -> MultiGauge.Row.of(
                                        Tags.of("location", place.location(), "variant", share.getKey()),
                                        share.getValue().value().on(today)))));
    }

    private static MultiGauge.Row<?> row(Estimate estimate, String destination, double value) {
        return MultiGauge.Row.of(Tags.of("watch", estimate.watch().id(), "destination", destination), value);
    }

    private static double latest(Curve curve) {
        return curve.value().on(curve.today());
    }

    private static double lag(KafkaStreams streams) {
        // Kafka's client reports a topic that has a dot in its name twice, once with an underscore in its place.
        var byPartition = new HashMap<String, Double>();
        streams.metrics().forEach((name, metric) -> {
            if (name.name().equals("records-lag")) {
                byPartition.put(
                        new TreeMap<>(name.tags()).toString().replace('.', '_'),
                        ((Number) metric.metricValue()).doubleValue());
            }
        });
        return byPartition.values().stream()
                .mapToDouble(lag -> lag)
                .filter(Double::isFinite)
                .sum();
    }
}
