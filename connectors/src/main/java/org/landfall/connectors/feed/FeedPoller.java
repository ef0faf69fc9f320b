package org.landfall.connectors.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.SerializationException;
import org.landfall.avro.DeadLetterKey;
import org.landfall.avro.DeadLetterValue;
import org.landfall.avro.FeedKey;
import org.landfall.avro.FeedStatusValue;
import org.landfall.connectors.source.FetchException;
import org.landfall.connectors.source.Fetcher;
import org.landfall.connectors.study.FactCollector;
import org.landfall.connectors.study.FactTable;
import org.landfall.connectors.table.Findings;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.wire.AvroBinary;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls one feed, and says what to send. It takes every step that it hands out as sent, so a caller that fails to send
 * one must make a new poller. Not thread-safe.
 */
public final class FeedPoller {
    private static final Logger LOG = LoggerFactory.getLogger(FeedPoller.class);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(15);
    private static final int LONGEST_TEXT = 4000;
    private static final int MOST_NOTES = 20;

    /** This many facts may always go, however small the source. */
    private static final int HARMLESS_LOSS = 2;

    private static final AvroBinary<FeedStatusValue> STATUS = new AvroBinary<>(FeedStatusValue.class);

    private final Feed feed;
    private final String polledBy;
    private final FeedMemory memory;
    private final Clock clock;
    private Instant due = Instant.MIN;
    private int failures;

    /** The function looks up the stored entries of earlier steps by name. */
    public FeedPoller(
            Feed feed, String polledBy, Function<Collection<String>, Map<String, String>> stored, Clock clock) {
        this.feed = feed;
        this.polledBy = polledBy;
        this.memory = new FeedMemory(stored);
        this.clock = clock;
    }

    public boolean isDue() {
        return !clock.instant().isBefore(due);
    }

    /** The steps are worked out as they are taken. The last one is always the feed's status. */
    public Iterator<Step> poll() throws InterruptedException {
        var index = memory.index();
        var status = status(index);
        var findings = new Findings();
        var collector = new FactCollector(findings);
        try (var fetcher = feed.fetcher(index.definition() == feed.definition() ? index.version() : Map.of())) {
            feed.read(fetcher, findings, collector);
            var steps = changes(collector.finish(), findings, fetcher, index, status);
            findings.mentions().forEach(mention -> LOG.info("Feed {}: {}", feed, mention));
            return steps;
        } catch (Fetcher.Unchanged e) {
            succeeded(status);
        } catch (BadInputException | FetchException | IOException e) {
            failed(
                    status,
                    String.valueOf(e.getMessage()),
                    e instanceof FetchException fetch ? fetch.retryAfter() : Duration.ZERO);
        } catch (RuntimeException e) {
            LOG.error("Feed {} failed", feed, e);
            failed(
                    status,
                    "Landfall failed to read it (" + e.getClass().getSimpleName() + "); its log has the cause",
                    Duration.ZERO);
        }
        return List.of(closing(index, status, List.of(), Nomenclature.NONE)).iterator();
    }

    private Iterator<Step> changes(
            FactTable facts, Findings findings, Fetcher fetcher, FeedMemory.Index index, FeedStatusValue status) {
        var subjects = facts.subjects();
        subjects.addAll(index.series());
        memory.prefetch(subjects.stream().map(FeedMemory::nameOf).toList());
        if (index.definition() == feed.definition()) {
            refuseIfCutShort(facts, subjects, index.endsCleanly() && !fetcher.endsCleanly());
        }
        var newBadRows = findings.badRows().stream()
                .filter(row -> !index.badRows().contains(row.text().hashCode()))
                .toList();
        // A row that has just become unreadable looks dropped, but its source has not withdrawn it.
        boolean retracting = newBadRows.isEmpty();
        var stamp = Instant.ofEpochMilli(Math.max(clock.millis(), index.stamp() + 1));

        succeeded(status);
        status.setFacts(facts.size());
        status.setBadRows(findings.badRows().size());
        status.setNotes(findings.mentions().stream()
                .limit(MOST_NOTES)
                .map(note -> note.substring(0, Math.min(note.length(), LONGEST_TEXT)))
                .toList());
        status.setNewestData(facts.lastDate().orElse(null));
        var next = new FeedMemory.Index(
                feed.definition(),
                fetcher.version(),
                fetcher.endsCleanly(),
                List.copyOf(retracting ? facts.subjects() : subjects),
                findings.badRows().stream().map(row -> row.text().hashCode()).collect(Collectors.toSet()),
                stamp.toEpochMilli(),
                null);
        var series = subjects.stream()
                .<Supplier<Optional<Step>>>map(
                        subject -> () -> step(subject, facts.reports(subject), stamp, retracting));
        return Stream.concat(
                        series,
                        Stream.<Supplier<Optional<Step>>>of(
                                () -> Optional.of(closing(next, status, newBadRows, facts.nomenclature()))))
                .map(Supplier::get)
                .filter(Optional::isPresent)
                .map(Optional::get)
                .iterator();
    }

    private Optional<Step> step(Subject subject, List<Report> now, Instant stamp, boolean retracting) {
        var change = SeriesChange.between(memory.reports(subject), now);
        var records = change.stamped(stamp, retracting).stream()
                .map(report -> Step.Outgoing.of(new Fact(subject, report)))
                .toList();
        var standing = retracting
                ? now
                : Stream.concat(now.stream(), change.dropped().stream()).toList();
        return records.isEmpty()
                ? Optional.empty()
                : Optional.of(new Step(records, FeedMemory.nameOf(subject), memory.put(subject, standing)));
    }

    private void refuseIfCutShort(FactTable facts, Set<Subject> subjects, boolean lostItsLastLineEnd) {
        if (lostItsLastLineEnd) {
            throw new BadInputException(
                            "it stops in the middle of a line, so it may be cut short; if it is whole, end its last line")
                    .at(feed.address().toString());
        }
        long held = 0;
        long dropped = 0;
        for (var subject : subjects) {
            var before = memory.reports(subject);
            held += before.size();
            dropped += SeriesChange.between(before, facts.reports(subject))
                    .dropped()
                    .size();
        }
        if (dropped > HARMLESS_LOSS && dropped > feed.mostLoss() * held) {
            throw new BadInputException("it has lost " + dropped + " of its " + held
                            + " facts, so it may be cut short; if that is meant, raise the feed's max_loss")
                    .at(feed.address().toString());
        }
    }

    private Step closing(
            FeedMemory.Index index, FeedStatusValue status, List<Findings.BadRow> badRows, Nomenclature read) {
        var records = new ArrayList<Step.Outgoing>();
        // A list is one small record, and the topology passes over one that has not changed.
        read.lists()
                .forEach((scheme, list) -> records.add(new Step.Outgoing(
                        Topic.NOMENCLATURE,
                        CirculationRecords.key(scheme),
                        requireNonNull(CirculationRecords.value(list)))));
        for (var row : badRows) {
            var text = row.text().substring(0, Math.min(row.text().length(), LONGEST_TEXT));
            records.add(new Step.Outgoing(
                    Topic.DEAD_LETTERS,
                    new DeadLetterKey("feed:" + feed.id(), 0, row.line()),
                    new DeadLetterValue(
                            row.toString(),
                            clock.instant(),
                            null,
                            ByteBuffer.wrap(text.getBytes(UTF_8)),
                            text.length() < row.text().length())));
        }
        records.add(new Step.Outgoing(Topic.FEED_STATUS, new FeedKey(feed.id()), status));
        var saved = Base64.getEncoder().encodeToString(STATUS.encode(status));
        return new Step(
                records,
                FeedMemory.INDEX,
                memory.put(new FeedMemory.Index(
                        index.definition(),
                        index.version(),
                        index.endsCleanly(),
                        index.series(),
                        index.badRows(),
                        index.stamp(),
                        saved)));
    }

    private FeedStatusValue status(FeedMemory.Index index) {
        return (index.status() == null
                        ? FeedStatusValue.newBuilder().setFirstAttempt(clock.instant())
                        : FeedStatusValue.newBuilder(decoded(index.status())))
                .setSource(feed.address().toString())
                .setPolledBy(polledBy)
                .setPollSeconds(feed.every().toSeconds())
                .setStaleAfterSeconds(feed.staleAfter().toSeconds())
                .build();
    }

    /** Release 0.1.0 stored a status without its last field, the notes. One more byte, a zero, reads as none. */
    private static FeedStatusValue decoded(String stored) {
        var bytes = Base64.getDecoder().decode(stored);
        var decoder = STATUS.decoder(STATUS.schema(), 0);
        try {
            return decoder.apply(bytes);
        } catch (SerializationException e) {
            return decoder.apply(Arrays.copyOf(bytes, bytes.length + 1));
        }
    }

    private void succeeded(FeedStatusValue status) {
        failures = 0;
        status.setLastSuccess(clock.instant());
        due = clock.instant().plus(feed.every());
    }

    /** Waits twice as long after each failure, up to the feed's own interval, and never less than the source asks. */
    private void failed(FeedStatusValue status, String why, Duration retryAfter) {
        LOG.warn("Feed {}: {}", feed, why);
        status.setLastError(why);
        status.setLastErrorAt(clock.instant());
        var backoff = Collections.min(List.of(FIRST_RETRY.multipliedBy(1L << Math.min(failures++, 20)), feed.every()));
        due = clock.instant().plus(Collections.max(List.of(backoff, retryAfter)));
    }
}
