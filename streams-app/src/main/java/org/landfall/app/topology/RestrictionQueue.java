package org.landfall.app.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.landfall.app.compute.Footprint;
import org.landfall.app.compute.Question;
import org.landfall.app.restriction.Response;
import org.landfall.app.restriction.RestrictionQuery;
import org.landfall.app.store.EvidenceStore;
import org.landfall.app.store.LocationEvidence;
import org.landfall.avro.RestrictionAnswer;
import org.landfall.avro.RestrictionKey;
import org.landfall.avro.internal.RestrictionAsked;
import org.landfall.model.Words;
import org.landfall.schemas.topic.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers questions about travel measures from the evidence of one task's watches, one at a time and off the stream thread.
 * It stores nothing: if a restart loses a question, whoever waits is told to ask again. Belongs to its task's thread.
 */
final class RestrictionQueue {
    private static final Logger LOG = LoggerFactory.getLogger(RestrictionQueue.class);

    /** After the steps of the watches themselves. */
    private static final int RANK = 2;

    private final NowcastTopology setting;
    private final Emitter<?> out;
    private final Function<String, Optional<Question>> questions;
    private final Function<String, Optional<EvidenceStore>> completeEvidence;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Turns turns;
    private Optional<Running> running = Optional.empty();

    /** The evidence is gathered into the map, over as many turns as it takes. */
    private record Waiting(RestrictionAsked asked, long deadline, SortedMap<String, List<LocationEvidence>> parts) {}

    private record Running(Footprint size, CompletableFuture<RestrictionAnswer> answer) {}

    /** Both functions take a watch's id. The second gives nothing while evidence is on its way. */
    RestrictionQueue(
            NowcastTopology setting,
            Emitter<?> out,
            Function<String, Optional<Question>> questions,
            Function<String, Optional<EvidenceStore>> completeEvidence) {
        this.setting = setting;
        this.out = out;
        this.questions = questions;
        this.completeEvidence = completeEvidence;
        this.turns = new Turns(out.context(), this::takeTurn);
    }

    void add(RestrictionAsked asked, long askedAt) {
        waiting.add(new Waiting(asked, askedAt + RestrictionQuery.PATIENCE.toMillis(), new TreeMap<>()));
        turns.start();
    }

    void close() {
        turns.stop();
        running.ifPresent(work -> work.answer.cancel(false));
        release();
    }

    private void takeTurn(BooleanSupplier hasTime) {
        // After a reset, the last hour's questions are read again.
        while (running.isEmpty()
                && !waiting.isEmpty()
                && waiting.peek().deadline < out.context().currentSystemTimeMs()) {
            waiting.remove();
        }
        if (waiting.isEmpty()) {
            turns.stop();
            return;
        }
        try {
            if (running.isEmpty()) {
                begin(waiting.element(), hasTime);
            } else if (running.get().answer.isDone()) {
                reply(running.get().answer.join());
            }
        } catch (RuntimeException e) {
            UnusableRecords.throwIfNotOfTheData(e);
            LOG.error("Cannot answer {}", waiting.element().asked, e);
            refuse("Landfall failed; its log has the cause");
        }
    }

    private void begin(Waiting next, BooleanSupplier hasTime) {
        var id = next.asked.getWatch();
        if (!(questions.apply(id).orElse(null) instanceof Question.OfWatch question)) {
            refuse("the watch has just been added or deleted; try again");
            return;
        }
        var evidence = completeEvidence.apply(id);
        var size = evidence.flatMap(store -> store.measure(hasTime))
                .map(question::footprint)
                .orElse(null);
        if (size == null) {
            return;
        }
        var tooLarge = setting.pool().refusal(size);
        if (tooLarge.isPresent()) {
            refuse(tooLarge.get());
        } else if (evidence.orElseThrow().gather(next.parts, hasTime)) {
            var parts = next.parts.values().stream().flatMap(List::stream).toList();
            next.parts.clear();
            if (question.isAnsweredBy(parts) && setting.pool().reserve(size)) {
                running = Optional.of(new Running(
                        size,
                        setting.pool()
                                .submit(
                                        size,
                                        RANK,
                                        () -> new RestrictionQuery(
                                                        Words.parse(RestrictionQuery.Form.class, next.asked.getForm()),
                                                        next.asked.getQuery())
                                                .answer(
                                                        question.definition().watch(),
                                                        LocationEvidence.joined(parts)
                                                                .on(question.today()))
                                                .toRecord())));
            }
        }
    }

    private void refuse(String reason) {
        reply(new Response(Response.UNAVAILABLE, reason).toRecord());
    }

    private void reply(RestrictionAnswer answer) {
        var asked = waiting.remove().asked;
        release();
        out.publish(Topic.RESTRICTION_ANSWERS, new RestrictionKey(asked.getWatch(), asked.getId()), answer);
        out.context().commit();
    }

    private void release() {
        running.ifPresent(work -> setting.pool().release(work.size));
        running = Optional.empty();
    }
}
