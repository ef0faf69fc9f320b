package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.resultOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.landfall.testing.Inbox;
import org.landfall.testing.Kafka;
import org.landfall.testing.LocalCluster;

/** Several servers that share one cluster's work. The kill comes last, since a receiver may hear an alert twice after it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class InstancesIT {
    private final String prefix = Kafka.newPrefix();

    @AutoClose
    private Inbox inbox;

    @AutoClose
    private Served one;

    @AutoClose
    private Served two;

    private Path folder;
    private GrowingStudy study;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        Files.writeString(folder.resolve("people.csv"), "location,population\nAQ,4000\n");
        Files.writeString(folder.resolve("feeds.yaml"), "- {id: people, path: people.csv}");
        inbox = new Inbox();
        one = serve("one");
        two = serve("two");
        study = new GrowingStudy(folder.resolve("study"));
        study.grow(15);
        one.caughtUp().load(study.folder);
    }

    private Served serve(String name) throws Exception {
        return new Served(
                folder.resolve(name),
                LocalCluster.shared()
                        .with(
                                "--topic-prefix=" + prefix,
                                "--partitions=3",
                                "--feeds=" + folder.resolve("feeds.yaml"),
                                "--webhook=" + inbox.url(),
                                "--kafka=session.timeout.ms=10000",
                                "--kafka=num.standby.replicas=1"));
    }

    @Test
    void whatIsLoadedIntoOneIsServedByTheOther() throws Exception {
        study.assertServedBy(two);
    }

    @Test
    void eitherAnswersAboutATravelMeasureThoughOneHoldsTheEvidence() {
        var watch = one.caughtUp().json("/api/v1/watches").at("/watches/0/id").asText();
        var path = "/api/v1/watches/" + watch + "/delay.csv?from=any&since=2020-01-01&cut=0.5";

        assertThat(two.caughtUp().get(path)).contains(",risk,", ",presence,").isEqualTo(one.get(path));
    }

    @Test
    void onlyOneOfThemDeliversEachAlert() {
        var alerts = two.caughtUp().alertNames();

        eventually(() -> assertThat(inbox.alerts()).isNotEmpty().isEqualTo(alerts));
    }

    @Test
    void bothHaveWork() {
        var group = prefix + "nowcast";
        try (var admin = one.cluster().admin()) {
            eventually(() -> assertThat(resultOf(
                                    group,
                                    admin.describeConsumerGroups(List.of(group)).all())
                            .get(group)
                            .members())
                    .filteredOn(member -> !member.assignment().topicPartitions().isEmpty())
                    .hasSize(2));
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void theyCarryOnWhenOneIsKilledAndAnotherJoins() throws Exception {
        two.caughtUp().load(study.grow(15));
        one.kill();
        try (var three = serve("three")) {
            two.load(study.grow(15));
            one.start();
            three.caughtUp().load(study.grow(15));

            for (var server : List.of(one, two, three)) {
                study.assertServedBy(server);
            }
            eventually(() -> assertThat(inbox.alerts().stream().distinct()).isEqualTo(three.alertNames()));
            var populations = new Wire(three.cluster()).of(Topic.POPULATIONS);
            assertThat(three.records(Topic.POPULATIONS))
                    .as("the feed's one fact, whichever instances polled it")
                    .filteredOn(record ->
                            populations.key(record.key()).getLocation().equals("AQ"))
                    .hasSize(1);
        }
    }
}
