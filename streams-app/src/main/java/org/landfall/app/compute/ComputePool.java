package org.landfall.app.compute;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * The threads and the memory that all of an instance's watches share. Watches of about the same size share a lane, which
 * has one thread, so a small watch never queues behind a large one. The model spreads a step over the cores itself. Thread-safe.
 */
public final class ComputePool implements AutoCloseable {
    /** The rest is for Kafka, the view of the results, and the collector's room to work. */
    private static final double PART_OF_HEAP = 0.55;

    private static final long SMALLEST_LANE = 8 << 20;

    /** Each lane is for watches this many times as large as the one before. */
    private static final int LANE_RATIO = 3;

    private final long budget;
    private final Supplier<Executor> newLane;
    private final Map<Integer, Executor> lanes = new ConcurrentHashMap<>();
    private final AtomicLong tickets = new AtomicLong();
    private long reserved;

    /** Runs steps in the order of their rank, and then as they came. */
    private record Queued(int rank, long ticket, Runnable step) implements Runnable, Comparable<Queued> {
        @Override
        public void run() {
            step.run();
        }

        @Override
        public int compareTo(Queued other) {
            return Comparator.comparingInt(Queued::rank)
                    .thenComparingLong(Queued::ticket)
                    .compare(this, other);
        }
    }

    /** The budget is in bytes. */
    public ComputePool(long budget, Supplier<Executor> newLane) {
        this.budget = budget;
        this.newLane = newLane;
    }

    public static ComputePool ofThisHeap() {
        return new ComputePool(
                (long) (PART_OF_HEAP * (double) Runtime.getRuntime().maxMemory()),
                () -> new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new PriorityBlockingQueue<>(), steps -> {
                    var thread = new Thread(steps, "compute");
                    thread.setDaemon(true);
                    return thread;
                }));
    }

    /** Why a watch cannot be computed here, with the cure. Empty if it can. */
    public Optional<String> refusal(Footprint size) {
        return size.total() <= budget
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "it is too large for this server: %s need about %,d MB of memory, and one watch may have %,d MB; give it fewer days with start and end, or give the server more, as in JAVA_OPTS=-Xmx%dg",
                        size.words(),
                        size.total() >> 20,
                        budget >> 20,
                        (long) Math.ceil(1.2 * (double) size.total() / PART_OF_HEAP / (1 << 30))));
    }

    /** Whether a watch is large enough to be the reason why a process ran out of memory. */
    public boolean isLarge(Footprint size) {
        return size.total() > budget / 4;
    }

    /** Sets a watch's memory aside, unless others must finish first. */
    public synchronized boolean reserve(Footprint size) {
        boolean fits = reserved + size.total() <= budget;
        reserved += fits ? size.kept() : 0;
        return fits;
    }

    public synchronized void release(Footprint size) {
        reserved -= size.kept();
    }

    /** Steps of a lower rank go first. One that is cancelled before its turn is not run. */
    public <T> CompletableFuture<T> submit(Footprint size, int rank, Supplier<T> step) {
        int lane = (int) (Math.log(Math.max(1, (double) size.total() / SMALLEST_LANE)) / Math.log(LANE_RATIO));
        var executor = lanes.computeIfAbsent(lane, unused -> newLane.get());
        return CompletableFuture.supplyAsync(
                step, run -> executor.execute(new Queued(rank, tickets.incrementAndGet(), run)));
    }

    @Override
    public void close() {
        for (var lane : lanes.values()) {
            if (lane instanceof ExecutorService threads) {
                threads.shutdownNow();
            }
        }
    }
}
