package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;
import org.landfall.connectors.study.YamlFile;
import org.landfall.testing.Inbox;
import org.landfall.testing.Kafka;
import org.landfall.testing.LocalCluster;
import org.landfall.testing.Needs;
import org.landfall.testing.Program;

/** The archive, the chart and the Compose file. With no container engine, the app is started as each would start it. */
class DeploymentIT {
    private static final Path CHART =
            Path.of("../helm/landfall").toAbsolutePath().normalize();

    @TempDir
    Path folder;

    @Test
    void theArchiveRunsTheDemoFromAnywhere() throws Exception {
        Program.start("tar", "-xzf", "target/landfall.tar.gz", "-C", folder).output();
        var demo = new ProcessBuilder("landfall/bin/landfall demo --port 0 --days 14 --day-millis 0 --exit".split(" "))
                .directory(folder.toFile());
        demo.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");

        assertThat(Program.start(demo).output())
                .containsSubsequence("INVENTED", "2030-03-25", "CROSSED", "2030-04-07", "Destination")
                .doesNotContain("WARN", "Exception");
    }

    @Test
    void theComposeFileIsValid() throws Exception {
        var linter = Path.of("../tools/node_modules/.bin/dclint");
        Needs.that(Files.isExecutable(linter), "dclint (npm install --prefix tools)");

        assertThat(Program.start(linter, "--max-warnings", 0, "../docker-compose.yml")
                        .output())
                .doesNotContain("error");
    }

    @Test
    void theAppStartsAsComposeStartsItAndRefusesWritesWithoutAToken() throws Exception {
        var service = YamlFile.read(Path.of("../docker-compose.yml")).at("/services/landfall");
        var study = Cli.invented(folder.resolve("study"));
        var local = LocalCluster.shared();
        try (var alertmanager = new Inbox()) {
            var here = Map.of(
                    "kafka:19092", local.bootstrapServers(),
                    "http://schema-registry:8081", local.registryUrl(),
                    "http://alertmanager:9093", alertmanager.url(),
                    "/opt/landfall/examples/invented", study.toString(),
                    "${LANDFALL_TOKEN:-}", "");
            var environment = imageEnvironment();
            service.path("environment")
                    .forEachEntry(
                            (name, value) -> environment.put(name, here.getOrDefault(value.asText(), value.asText())));
            environment.put("LANDFALL_TOPIC_PREFIX", Kafka.newPrefix());
            var args = service.path("command")
                    .valueStream()
                    .map(arg -> here.getOrDefault(arg.asText(), arg.asText()))
                    .toList();

            try (var server = new Served(folder.resolve("data"), environment, args)) {
                server.assertServes("demo", Cli.estimate(study));
                assertThat(server.statusLine("/metrics", "landfall:8080")).contains("200");
                assertThat(server.send("DELETE", "/api/v1/watches/demo", "").body())
                        .contains("changes need a token");
            }
        }
    }

    @Test
    void theChartLintsAndRefusesAMisspeltValue() {
        var lint = new Helm(CHART).lint().strict().call();

        assertThat(lint.isFailed()).as(lint.getMessages().toString()).isFalse();
        assertThatThrownBy(() -> render("replicaCount: 3")).hasMessageContaining("replicaCount");
    }

    @Test
    void theChartRendersOnlyFieldsThatKubernetesKnows() throws IOException {
        var objects = renderEverything(new Kafka.At("kafka:9092", "http://registry:8081"));

        assertThat(objects.keySet())
                .contains(
                        "PodDisruptionBudget/landfall",
                        "Ingress/landfall",
                        "ServiceMonitor/landfall",
                        "ConfigMap/landfall-operations",
                        "ConfigMap/landfall-variants");
        assertThat(objects.get("PrometheusRule/landfall").path("spec"))
                .isEqualTo(YamlFile.read(Path.of("../monitoring/prometheus/rules.yml")));
        objects.values().stream()
                .filter(object -> !object.path("apiVersion").asText().startsWith("monitoring.coreos.com"))
                .forEach(object -> assertThat(unknownFields(new KubernetesSerialization().unmarshal(object.toString())))
                        .isEmpty());
    }

    @Test
    void theAppStartsAsTheChartStartsIt() throws Exception {
        var objects = renderEverything(LocalCluster.shared());
        for (var file : objects.get("ConfigMap/landfall").path("data").properties()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue().asText());
        }
        var container = objects.get("StatefulSet/landfall").at("/spec/template/spec/containers/0");
        var environment = imageEnvironment();
        container
                .path("env")
                .forEach(variable -> environment.put(
                        variable.path("name").asText(),
                        variable.at("/valueFrom").has("fieldRef") ? "landfall-0" : "secret"));
        var args = container
                .path("args")
                .valueStream()
                .map(arg -> arg.asText().replace("/config/", folder + "/"))
                .toList();

        try (var server = new Served(folder.resolve("data"), environment, args).caughtUp()) {
            container
                    .findValues("httpGet")
                    .forEach(probe -> server.get(probe.path("path").asText()));
            assertThat(server.get("/api/v1/watches/w")).contains("no admissions for Norway");
            assertThat(server.statusLine("/", "landfall.example.org")).contains("200");
            assertThat(server.send("DELETE", "/api/v1/watches/w", "", "Authorization", "Bearer secret")
                            .statusCode())
                    .isEqualTo(204);
        }
    }

    private Map<String, JsonNode> renderEverything(Kafka kafka) throws IOException {
        return render("""
                kafka: {bootstrapServers: '%s', schemaRegistry: '%s', topicPrefix: '%s', partitions: 2, settings: {fetch.max.bytes: 10000000}}
                watches: [{id: w, variant: V, origins: ["NO"], start: 2030-01-01, preset: alpha-2020, parameters: {horizon_days: 7}}]
                secretEnv: {LANDFALL_TOKEN: {name: keys, key: token}}
                secretMounts: [trust]
                ingress: {enabled: true, tlsSecret: tls}
                serviceMonitor: {enabled: true}
                prometheusRule: {enabled: true}
                dashboards: {enabled: true}
                """.formatted(kafka.bootstrapServers(), kafka.registryUrl(), Kafka.newPrefix()));
    }

    @Test
    void theCheckForUnknownFieldsFindsOne() {
        assertThat(unknownFields(new KubernetesSerialization()
                        .unmarshal("apiVersion: v1\nkind: Service\nspec: {ports: [{prot: 1}]}")))
                .containsExactly("prot");
    }

    /** The Dockerfile's variables, with the data directory moved to where a test may put it. */
    private Map<String, String> imageEnvironment() throws IOException {
        var environment = new HashMap<String, String>();
        Files.readAllLines(Path.of("../Dockerfile")).stream()
                .filter(line -> line.startsWith("ENV "))
                .map(line -> line.substring(4).split("=", 2))
                .forEach(pair -> environment.put(pair[0], pair[1]));
        assertThat(environment.put("LANDFALL_DATA_DIR", folder.resolve("data").toString()))
                .isEqualTo("/data");
        return environment;
    }

    /** By kind and name. */
    private Map<String, JsonNode> render(String values) throws IOException {
        var yaml = new Helm(CHART)
                .template()
                .withName("landfall")
                .withNamespace("health")
                .withValuesFile(Files.writeString(folder.resolve("values.yml"), values))
                .call();
        var mapper = YAMLMapper.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        return mapper.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll().stream()
                .filter(JsonNode::isObject)
                .collect(Collectors.toMap(
                        object -> object.path("kind").asText() + "/"
                                + object.at("/metadata/name").asText(),
                        object -> object));
    }

    /** The Kubernetes model keeps any field that it does not know, at any depth, rather than refuse it. */
    private static List<String> unknownFields(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().flatMap(item -> unknownFields(item).stream()).toList();
        }
        var unknown = new ArrayList<String>();
        if (value != null && value.getClass().getName().startsWith("io.fabric8")) {
            for (var getter : value.getClass().getDeclaredMethods()) {
                if (getter.getName().startsWith("get")
                        && getter.getParameterCount() == 0
                        && !getter.getName().equals("getNumericalAmount")) {
                    var part = ReflectionSupport.invokeMethod(getter, value);
                    unknown.addAll(
                            getter.getName().equals("getAdditionalProperties")
                                    ? ((Map<?, ?>) part)
                                            .keySet().stream()
                                                    .map(Object::toString)
                                                    .toList()
                                    : unknownFields(part));
                }
            }
        }
        return unknown;
    }
}
