package org.landfall.connectors.linelist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.landfall.connectors.table.Row;

/**
 * The lineages that pangolin or Nextclade gave to sequences, to be joined to their metadata. It holds 44 bits of a hash of
 * each identifier, and never the identifier. Not thread-safe.
 */
public final class LineageCalls {
    private static final int LINEAGE_BITS = 20;

    private final LongCounts byIdentifier = new LongCounts(LINEAGE_BITS);
    private final List<String> lineages = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    public boolean isEmpty() {
        return lineages.isEmpty();
    }

    /** Where two tables name one sequence, the first stands. */
    public void addAll(LineList calls) {
        int identifier = calls.identifiers()[0];
        calls.table().forEachPrivately(row -> {
            var lineage = calls.lineageOf(row);
            long key = hash(row.text(identifier));
            if (!lineage.isEmpty() && byIdentifier.get(key) == 0 && lineages.size() + 1 < 1 << LINEAGE_BITS) {
                byIdentifier.put(key, numbers.computeIfAbsent(lineage, name -> {
                    lineages.add(name);
                    return lineages.size();
                }));
            }
        });
    }

    /** Empty if none of the row's identifiers has one. */
    String of(Row row, int[] identifiers) {
        for (int i = 0; i < identifiers.length && !isEmpty(); i++) {
            var identifier = row.text(identifiers[i]);
            int number = identifier.isEmpty() ? 0 : (int) byIdentifier.get(hash(identifier));
            if (number > 0) {
                return lineages.get(number - 1);
            }
        }
        return "";
    }

    /** FNV-1a of the name as a FASTA header has it: without GISAID's prefix or what follows a bar, and whether spaces are dropped or become underscores. */
    private static long hash(String identifier) {
        long hash = 0xcbf29ce484222325L;
        for (int i = identifier.startsWith("hCoV-19/") ? "hCoV-19/".length() : 0;
                i < identifier.length() && identifier.charAt(i) != '|';
                i++) {
            if (identifier.charAt(i) != ' ' && identifier.charAt(i) != '_') {
                hash = (hash ^ identifier.charAt(i)) * 0x100000001b3L;
            }
        }
        return hash ^ hash >>> 32;
    }
}
