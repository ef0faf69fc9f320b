package org.landfall.connectors.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.connectors.format.Format;
import org.landfall.connectors.format.Parser;
import org.landfall.connectors.layout.FeedProposal;
import org.landfall.connectors.source.Address;
import org.landfall.connectors.source.FetchException;
import org.landfall.connectors.source.Fetcher;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.source.Settings;
import org.landfall.connectors.study.DocumentReader;
import org.landfall.connectors.study.FactCollector;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.study.YamlFile;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.series.Days;
import org.landfall.schemas.place.Places;

/**
 * One entry of {@code feeds.yaml}.
 *
 * @param definition a hash of the entry, which changes when it is edited
 * @param isOptional whether a command that reads it once goes on without it, should it fail
 * @param mostLoss the largest part of its facts that a source may drop at once and still be believed
 */
public record Feed(
        String id,
        int definition,
        Address address,
        Parser parser,
        Duration every,
        Duration timeOut,
        Duration staleAfter,
        double mostLoss,
        Map<String, String> headers,
        ReadOptions options,
        Predicate<Fact> wanted,
        boolean isOptional) {

    public static List<Feed> readAll(Path file) {
        return YamlFile.readList(file, "feeds", node -> of(node, file.resolveSibling("")));
    }

    private static Feed of(JsonNode node, Path folder) {
        if (node.toString().contains(FeedProposal.BLANK)) {
            throw new BadInputException("the entry still has " + FeedProposal.BLANK
                    + "; put in its place what the comment beside it asks for");
        }
        var settings = new Settings(node, folder);
        var id = settings.required("id", "a short name for the feed");
        if (!id.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}")) {
            throw new BadInputException(BadInputException.quoted(id)
                    + " cannot be a feed's id; use up to 64 letters, digits, dots, dashes and underscores");
        }
        var format = settings.choice("format", Format.class).orElse(Format.TABLE);
        var headers = settings.map("headers");
        headers.replaceAll((name, value) -> checkedHeader(name, Settings.withVariables(value)));
        var only = settings.list("only").stream().map(Places::single).collect(Collectors.toSet());
        int since = settings.read("since", LocalDate::parse).map(Days::day).orElse(0);
        var feed = new Feed(
                id,
                node.toString().hashCode(),
                Address.of(settings, "")
                        .orElseThrow(() -> new BadInputException("there is no source; give url or path")),
                format.parser(settings),
                settings.duration("every").orElse(Duration.ofHours(6)),
                settings.duration("timeout").orElse(Duration.ofMinutes(5)),
                settings.duration("stale_after").orElse(format.usualStaleAfter()),
                settings.read("max_loss", Double::parseDouble).orElse(0.25),
                headers,
                new ReadOptions(
                        settings.choice("date_order", ReadOptions.DateOrder.class)
                                .orElse(null),
                        settings.choice("decimal", ReadOptions.Decimal.class).orElse(null),
                        settings.choice("weeks", ReadOptions.Weeks.class).orElse(ReadOptions.Weeks.ISO),
                        settings.place("country").orElse(null)),
                fact -> (only.isEmpty() || only.contains(fact.subject().location()))
                        && (fact.subject().kind() == Kind.POPULATIONS
                                || fact.report().period().last() >= since),
                settings.read("optional", Words::flag).orElse(false));
        settings.refuseUnknown();
        return feed;
    }

    /** Reads the source into a collector. It throws unless the source could be read whole, and gave something. */
    public List<DocumentReader.Understood> read(Fetcher fetcher, Findings findings, FactCollector facts)
            throws InterruptedException {
        long before = facts.size();
        var understood = new ArrayList<DocumentReader.Understood>();
        try {
            parser.read(new Harvest(address, fetcher, new TableReader(options, findings), facts, wanted, understood));
        } catch (BadInputException e) {
            // A feed has settings where a command has flags.
            throw new BadInputException(e.getMessage()
                    .replace("pass --date-order", "set date_order to")
                    .replace("pass --decimal", "set decimal to")
                    .replace("pass --country", "set country to"));
        }
        fetcher.checkStill();
        if (facts.size() == before) {
            throw new BadInputException("it gave no facts"
                            + findings.badRows().stream()
                                    .findFirst()
                                    .map(row -> " (" + row + ")")
                                    .orElse("") + "; check the source, and the feed's format and filters")
                    .at(address.toString());
        }
        return understood;
    }

    /** Reads it once, for a command. An optional feed that fails adds nothing at all, and is mentioned. */
    public List<DocumentReader.Understood> readOnce(Findings findings, FactCollector facts)
            throws IOException, InterruptedException {
        try (var fetcher = fetcher(Map.of())) {
            if (!isOptional) {
                return read(fetcher, findings, facts);
            }
            var ownFindings = new Findings();
            var own = new FactCollector(ownFindings);
            var understood = read(fetcher, ownFindings, own);
            facts.addAll(own.finish(), address.toString());
            ownFindings.mentions().forEach(findings::mention);
            ownFindings
                    .describeBadRows()
                    .ifPresent(rows ->
                            findings.mention("the optional feed " + id + " has rows that are left out: " + rows));
            return understood;
        } catch (FetchException | BadInputException e) {
            if (!isOptional) {
                throw e;
            }
            findings.mention("the optional feed " + id + " is left out: " + e.getMessage());
            return List.of();
        }
    }

    /** Those that read from disk: all in a folder's feeds.yaml, or the ones beside a file that are for that file. */
    public static List<Feed> onDiskFor(Path path) {
        var file = StudyFiles.feedsIn(Files.isDirectory(path) ? path : path.resolveSibling(""));
        return !Files.exists(file)
                ? List.of()
                : YamlFile.<Stream<Feed>>readList(
                                file,
                                "feeds",
                                node -> node.has("path")
                                        ? Stream.of(of(node, file.resolveSibling("")))
                                        : Stream.empty())
                        .stream()
                        .flatMap(feed -> feed)
                        .filter(feed -> Files.isDirectory(path)
                                || path.equals(file)
                                || filesOf(List.of(feed))
                                        .contains(path.toAbsolutePath().normalize()))
                        .toList();
    }

    /** What the feeds read from disk. */
    public static Set<Path> filesOf(List<Feed> feeds) {
        return feeds.stream()
                .flatMap(feed -> Stream.ofNullable(feed.address.path()))
                .map(path -> path.toAbsolutePath().normalize())
                .collect(Collectors.toSet());
    }

    public Fetcher fetcher(Map<String, String> versionBefore) {
        return new Fetcher(headers, timeOut, versionBefore);
    }

    /** Leaves out the headers, which may hold secrets. */
    @Override
    public String toString() {
        return id;
    }

    private static String checkedHeader(String name, String value) {
        try {
            HttpRequest.newBuilder().header(name, value);
            return value;
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the header " + BadInputException.quoted(name)
                    + " cannot be sent; check its name, and that its value is one line");
        }
    }
}
