package org.landfall.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.landfall.connectors.projection.ProjectionFolder;
import org.landfall.connectors.projection.RiskSource;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.Words;
import org.landfall.model.projection.Fit;
import org.landfall.model.projection.Hemisphere;
import org.landfall.model.projection.Priors;
import org.landfall.model.projection.RegionInputs;
import org.landfall.model.projection.Schedule;
import org.landfall.model.projection.Spread;
import org.landfall.model.projection.abc.Particle;
import org.landfall.model.projection.abc.SequentialAbc;
import org.landfall.model.projection.abc.Workers;

/**
 * Sequential ABC on all cores against plain rejection on one, for the same fit in one run. It prints the effective
 * samples a second of each, and compares their posteriors.
 *
 * <p>Arguments: {@code DIR RISK_CSV SAMPLES LOCATION...}
 */
public final class CalibrationBenchmark {
    private static final int WARM_UP_SAMPLES = 1000;

    /** Kolmogorov's bound, which two samples of one distribution pass 999 times in 1,000. */
    private static final double KOLMOGOROV = 1.95;

    private CalibrationBenchmark() {}

    private record Timed(List<Particle> particles, long simulations, double seconds, double cpuSeconds) {
        double effective() {
            return Particle.effectiveCount(particles);
        }

        void print(String name) {
            System.out.printf(
                    Locale.ROOT,
                    "  %-10s %,8d simulations, %,6.0f effective samples, %6.1f s, %6.1f s of CPU%n",
                    name,
                    simulations,
                    effective(),
                    seconds,
                    cpuSeconds);
        }
    }

    private record Sampled(List<Particle> particles, long simulations) {}

    public static void main(String[] args) throws IOException {
        if (args.length < 4) {
            System.err.println("Usage: CalibrationBenchmark DIR RISK_CSV SAMPLES LOCATION...");
            System.exit(2);
        }
        try (var workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            for (var location : List.of(args).subList(3, args.length)) {
                compare(fit(Path.of(args[0]), args[1], location), Integer.parseInt(args[2]), workers);
            }
        }
    }

    private static void compare(Fit fit, int samples, Workers workers) {
        sequential(fit, WARM_UP_SAMPLES, workers);
        var sequential = timed(() -> sequential(fit, samples, workers));
        var plain = timed(() -> rejection(fit, (int) sequential.effective()));
        double worth = sequential.effective() / plain.effective();
        System.out.println(fit.region().location());
        sequential.print("sequential");
        plain.print("rejection");
        System.out.printf(
                Locale.ROOT,
                "  ratio of effective samples: %.1f a second (target 5), %.1f a second of CPU%n",
                worth * plain.seconds / sequential.seconds,
                worth * plain.cpuSeconds / sequential.cpuSeconds);
        double bound = KOLMOGOROV * Math.sqrt(1 / sequential.effective() + 1 / plain.effective());
        for (var unknown : fit.priors().free()) {
            ToDoubleFunction<Particle> value =
                    particle -> unknown.in(fit.priors().at(particle.point()));
            double gap = largestGap(sequential.particles, plain.particles, value);
            System.out.printf(
                    Locale.ROOT,
                    "  %-20s %s against %s, distributions %.3f apart: %s (bound %.3f)%n",
                    Words.of(unknown),
                    describe(sequential.particles, value),
                    describe(plain.particles, value),
                    gap,
                    gap <= bound ? "same" : "DIFFERENT",
                    bound);
        }
    }

    private static Sampled sequential(Fit fit, int samples, Workers workers) {
        var posterior = new SequentialAbc(Fit.TOLERANCE, samples, Long.MAX_VALUE, 1).fit(fit, workers, round -> {});
        return new Sampled(posterior.particles(), posterior.simulations());
    }

    /** The paper's method, on the same simulator: every run comes from the prior, and none stops early. */
    private static Sampled rejection(Fit fit, int samples) {
        var random = new SplittableRandom(2);
        var accepted = new ArrayList<Particle>();
        long simulations = 0;
        for (; accepted.size() < samples; simulations++) {
            var point = random.doubles(fit.dimensions()).boxed().toList();
            long seed = random.nextLong();
            double distance = fit.distance(point, seed, Double.POSITIVE_INFINITY);
            if (distance <= Fit.TOLERANCE) {
                accepted.add(new Particle(point, seed, distance, 1));
            }
        }
        return new Sampled(accepted, simulations);
    }

    private static Timed timed(Supplier<Sampled> sampler) {
        var system = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
        long cpu = system.getProcessCpuTime();
        long wall = System.nanoTime();
        var sampled = sampler.get();
        return new Timed(
                sampled.particles,
                sampled.simulations,
                (System.nanoTime() - wall) / 1e9,
                (system.getProcessCpuTime() - cpu) / 1e9);
    }

    /** The Kolmogorov-Smirnov distance between two weighted samples. */
    private static double largestGap(List<Particle> some, List<Particle> others, ToDoubleFunction<Particle> value) {
        var steps = new TreeMap<Double, Double>();
        BiConsumer<List<Particle>, Integer> add = (particles, sign) -> {
            double total = Particle.totalWeight(particles);
            particles.forEach(particle ->
                    steps.merge(value.applyAsDouble(particle), sign * particle.weight() / total, Double::sum));
        };
        add.accept(some, 1);
        add.accept(others, -1);
        double gap = 0;
        double largest = 0;
        for (double step : steps.values()) {
            gap += step;
            largest = Math.max(largest, Math.abs(gap));
        }
        return largest;
    }

    private static String describe(List<Particle> particles, ToDoubleFunction<Particle> value) {
        var spread = Spread.of(particles.stream().mapToDouble(value).toArray(), Particle.weights(particles));
        return String.format(Locale.ROOT, "%.3g (%.3g to %.3g)", spread.median(), spread.lower90(), spread.upper90());
    }

    private static Fit fit(Path folder, String risk, String location) throws IOException {
        var tables = new TableReader(ReadOptions.DEFAULT, new Findings());
        var data = ProjectionFolder.read(folder, location, null, tables);
        var importations = new RiskSource(risk, null, null).read(location, null, tables);
        tables.findings().settleBadRows(false);
        var region = new RegionInputs(data.place(), data.country(), note -> {})
                .region(importations, Schedule.Wishes.NONE, Hemisphere.NORTH);
        return new Fit(region, Priors.DEFAULT, 0, note -> {});
    }
}
