package org.landfall.schemas.place;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks up the names of some places, first as written and then by their telling words alone. Immutable once it is filled. */
final class PlaceNames {
    private static final Map<String, String> ABBREVIATIONS = Map.of(
            "st",
            "saint",
            "dem",
            "democratic",
            "is",
            "islands",
            "isl",
            "islands",
            "island",
            "islands",
            "brit",
            "british",
            "afr",
            "african",
            "eq",
            "equatorial");

    /** The words that a long name has and a short one lacks. */
    private static final Set<String> FILLERS = Set.of(
            "the",
            "and",
            "of",
            "rep",
            "republic",
            "fed",
            "federal",
            "federated",
            "federation",
            "islamic",
            "people",
            "peoples",
            "s",
            "plurinational",
            "bolivarian",
            "socialist",
            "commonwealth",
            "principality",
            "sultanate",
            "sar",
            "province",
            "region",
            "state",
            "community",
            "autonomous",
            "comunidad",
            "de",
            "prefecture",
            "oblast",
            "county");

    /** Stands for telling words that more than one place has. */
    private static final String SHARED = "";

    private final Map<String, String> exact = new HashMap<>();
    private final Map<String, String> loose = new HashMap<>();

    /** The first place to be given a name keeps it. */
    void add(String name, String code) {
        exact.putIfAbsent(folded(name), code);
        loose.merge(tellingWords(name), code, (one, other) -> one.equals(other) || isRegion(one) ? one : SHARED);
    }

    /** A code has no telling words, and must be written as it is. */
    void addCode(String spelling, String code) {
        exact.putIfAbsent(folded(spelling), code);
    }

    Optional<String> find(String name) {
        return Optional.ofNullable(exact.get(folded(name)))
                .or(() -> Optional.ofNullable(loose.get(tellingWords(name)))
                        .filter(code ->
                                !code.equals(SHARED) && !tellingWords(name).isEmpty()));
    }

    /** Gives each name in a list of places to the action, with its code. */
    static void read(String resource, BiConsumer<String, String> action) {
        try (var lines = new BufferedReader(
                new InputStreamReader(requireNonNull(PlaceNames.class.getResourceAsStream(resource)), UTF_8))) {
            lines.lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ", 2))
                    .forEach(line -> Stream.of(line[1].split("\\|")).forEach(name -> action.accept(name, line[0])));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without case, accents, punctuation or "the". */
    static String folded(String text) {
        return words(text).filter(word -> !word.equals("the")).collect(Collectors.joining());
    }

    private static String tellingWords(String text) {
        return words(text).filter(word -> !FILLERS.contains(word)).sorted().collect(Collectors.joining(" "));
    }

    private static Stream<String> words(String text) {
        var plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace("&", " and ")
                .replaceAll("\\p{M}", "");
        var words = plain.strip().split("[^\\p{L}\\p{N}]+");
        return Stream.of(words)
                .filter(word -> !word.isEmpty())
                .map(word -> words.length > 1 ? ABBREVIATIONS.getOrDefault(word, word) : word);
    }

    private static boolean isRegion(String code) {
        return code.length() > 2;
    }
}
