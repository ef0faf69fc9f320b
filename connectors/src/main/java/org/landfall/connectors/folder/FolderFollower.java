package org.landfall.connectors.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.Study;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.study.StudyReader;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;
import org.landfall.schemas.client.Inflow;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.fault.Health;

/**
 * Keeps the input topics equal to a study's files. If the files cannot be read, or one that held facts is suddenly
 * empty, nothing changes until they are mended: a half-saved file must not erase anything.
 *
 * <p>It looks at sizes and times, which also works on network drives, where change notifications do not. Thread-safe.
 */
public final class FolderFollower implements Inflow, AutoCloseable {

    /** Files must stay the same for this long before they are read. */
    private static final Duration STILL = Duration.ofMillis(300);

    private final StudyFiles files;
    private final ReadOptions options;
    private final boolean skipBadRows;
    private final Consumer<String> say;
    private final Set<String> mentioned = new HashSet<>();

    private @Nullable Snapshot unpublished;
    private volatile @Nullable String handled;
    private volatile List<String> problems = List.of();
    private volatile List<String> notes = List.of();
    private volatile @Nullable Worker worker;

    /** With the absolute paths of the tables that gave its facts, and of those that gave none. */
    private record Snapshot(String fingerprint, Study study, Set<String> sources, List<String> factless) {}

    /** Reads the files at once, so that bad ones are refused before anything is started. */
    public FolderFollower(StudyFiles files, ReadOptions options, boolean skipBadRows, Consumer<String> say)
            throws IOException {
        this.options = options;
        this.skipBadRows = skipBadRows;
        this.files = files;
        this.say = say;
        this.unpublished = read(fingerprint());
    }

    /** Starts publishing, and runs the last argument after each round. */
    public void start(Path ledger, Health health, Supplier<Publisher> publishers, Runnable published) {
        worker = new Worker("follow-folder", health, () -> follow(new Ledger(ledger), publishers, published));
    }

    /** Whether the files have changed since they were last published or refused. */
    @Override
    public boolean isPending() {
        return !fingerprint().equals(handled);
    }

    @Override
    public List<String> problems() {
        return problems;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public void close() {
        Optional.ofNullable(worker).ifPresent(Worker::close);
    }

    private void follow(Ledger ledger, Supplier<Publisher> publishers, Runnable published)
            throws IOException, InterruptedException {
        while (true) {
            var fingerprint = fingerprint();
            if (unpublished == null || !unpublished.fingerprint.equals(fingerprint)) {
                Thread.sleep(STILL.toMillis());
                unpublished = fingerprint.equals(handled) ? null : readIfStill(fingerprint);
            }
            if (unpublished != null && refusesAsEmptied(unpublished, ledger)) {
                unpublished = null;
            }
            if (unpublished != null) {
                var study = unpublished.study;
                // With watches alone to follow, the facts of an earlier folder stay as they are.
                ledger.publish(
                        before -> files.paths().isEmpty() ? new Study(before.facts(), study.watches()) : study,
                        publishers);
                ledger.noteSources(unpublished.sources);
                problems = List.of();
                handled = fingerprint;
                unpublished = null;
                published.run();
            }
        }
    }

    private @Nullable Snapshot readIfStill(String fingerprint) {
        try {
            if (fingerprint.equals(fingerprint())) {
                var snapshot = read(fingerprint);
                return fingerprint.equals(fingerprint()) ? snapshot : null;
            }
        } catch (IOException | BadInputException e) {
            refuse(fingerprint, e);
        }
        return null;
    }

    private boolean refusesAsEmptied(Snapshot snapshot, Ledger ledger) throws IOException {
        var emptied =
                snapshot.factless.stream().filter(ledger.sources()::contains).findFirst();
        emptied.ifPresent(file -> refuse(
                snapshot.fingerprint,
                new BadInputException("it no longer holds any facts; if that is meant, delete it").at(file)));
        return emptied.isPresent();
    }

    private Snapshot read(String fingerprint) throws IOException {
        var findings = new Findings();
        var reader = new StudyReader(new TableReader(options, findings), bytes -> {});
        var study = reader.read(files);
        findings.settleBadRows(skipBadRows);
        var sources = reader.understood().stream()
                .filter(table -> table.facts() > 0)
                .map(table -> absolute(table.file()))
                .collect(Collectors.toSet());
        var factless = files.tables().stream()
                .map(FolderFollower::absolute)
                .filter(file -> !sources.contains(file))
                .toList();
        notes = findings.mentions();
        notes.stream().filter(mentioned::add).forEach(say);
        return new Snapshot(fingerprint, study, sources, factless);
    }

    private static String absolute(Path file) {
        return file.toAbsolutePath().normalize().toString();
    }

    private void refuse(String fingerprint, Exception why) {
        var problem = why.getMessage() + "\nThe results stay as they were until the files can be read.";
        if (!problems.contains(problem)) {
            problems = List.of(problem);
            say.accept(problem);
        }
        handled = fingerprint;
    }

    private String fingerprint() {
        try {
            var print = new StringBuilder();
            for (var file : Stream.concat(files.tables().stream(), files.watchFiles().stream())
                    .toList()) {
                var about = Files.readAttributes(file, BasicFileAttributes.class);
                print.append(Arrays.asList(file, about.size(), about.lastModifiedTime(), about.fileKey()));
            }
            return print.toString();
        } catch (IOException | BadInputException e) {
            return e.toString();
        }
    }
}
