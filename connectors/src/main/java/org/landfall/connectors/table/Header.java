package org.landfall.connectors.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's column names. Case, spaces and punctuation in them do not matter. */
public final class Header {
    /** The index of a column that is not there. */
    public static final int ABSENT = -1;

    private final List<String> names;
    private final List<String> folded;

    public Header(List<String> names) {
        this.names = List.copyOf(names);
        this.folded = names.stream().map(Header::folded).toList();
    }

    /** The first of these columns that is there. */
    public int find(String... wanted) {
        return Stream.of(wanted)
                .mapToInt(name -> folded.indexOf(folded(name)))
                .filter(index -> index != ABSENT)
                .findFirst()
                .orElse(ABSENT);
    }

    public boolean hasAll(String... wanted) {
        return Stream.of(wanted).allMatch(name -> find(name) != ABSENT);
    }

    public List<String> names() {
        return names;
    }

    /** Whether another column has the same name, so that there is no knowing which is meant. */
    public boolean isRepeated(int index) {
        return folded.lastIndexOf(folded.get(index)) != folded.indexOf(folded.get(index));
    }

    /** A column's name as words in lower case, split at punctuation, capitals and digits. */
    public List<String> words(int index) {
        return Stream.of(names.get(index)
                        .split("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    public IntStream columns() {
        return IntStream.range(0, names.size());
    }

    static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
