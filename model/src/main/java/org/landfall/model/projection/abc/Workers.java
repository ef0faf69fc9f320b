package org.landfall.model.projection.abc;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Threads for numbered jobs. Results come back in the jobs' order, so the number of threads cannot show in them. */
public final class Workers implements AutoCloseable {
    private final ExecutorService pool;
    private final int threads;

    public Workers(int threads) {
        this.pool = Executors.newFixedThreadPool(threads);
        this.threads = threads;
    }

    public <T> List<T> map(int count, IntFunction<T> job) {
        var results = new AtomicReferenceArray<T>(count);
        var next = new AtomicInteger();
        Runnable work = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                results.set(i, job.apply(i));
            }
        };
        CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(work, pool))
                        .limit(threads)
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
