package org.landfall.model.evidence;

import java.util.Collection;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landfall.model.fact.Value;

/** Settles what the rows of one period's sequences are out of, where some are totals or have no variant. */
final class Denominators {
    /** Names are in lower case. */
    private static final Pattern TOTAL = Pattern.compile(
            "(grand |sub ?)?totals?([ _](sequen|sample|specimen|variant|lineage|count).*)?|all([ _](variants|lineages|sequences|clades))?|overall|sum|totaal|gesamt");

    private static final Pattern UNASSIGNED = Pattern.compile(
            "un(assigned|assignable|known|classified|classifiable|determined|typed|typable)|unk|not[ _](assigned|typed|sequenced|determined|available)|no[ _](lineage|result|call)|indeterminate|none|(qc[ _])?fail(ed|ure)?([ _].*)?|low[ _](quality|coverage)|pending|missing|null|nan|n/?a|[?-]");

    private static final String OTHER = "other";

    private Denominators() {}

    static boolean isTotal(String name) {
        return TOTAL.matcher(name).matches();
    }

    static boolean isUnassigned(String name) {
        return UNASSIGNED.matcher(name).matches();
    }

    /** Takes the named rows out of a period's, and has the rest be out of the sequences that have a variant. */
    static void settle(SortedMap<String, Value> rows, Set<String> totals, Set<String> unassigned) {
        var total = totals.stream().flatMap(name -> Stream.ofNullable(rows.remove(name))).toList().stream()
                .filter(value -> value.form() == Value.Form.COUNT)
                .mapToDouble(Value::amount)
                .max();
        var untyped = unassigned.stream()
                .flatMap(name -> Stream.ofNullable(rows.remove(name)))
                .toList();
        untyped.forEach(value -> leaveOut(value, rows));
        total.ifPresent(all -> {
            double typed = sum(rows.values());
            double left = all - sum(untyped);
            outOf(left >= typed ? left : all, typed, rows);
        });
    }

    /** From the totals that include them. Those that leave no room for them are without them already. */
    private static void leaveOut(Value untyped, SortedMap<String, Value> rows) {
        var total = untyped.total();
        if (untyped.form() == Value.Form.COUNT && (total == null || total == 0)) {
            return;
        }
        double kept = 1 - fraction(untyped);
        if (kept > 0
                && rows.values().stream().mapToDouble(Denominators::fraction).sum() <= kept + 0.01) {
            rows.replaceAll((name, value) -> {
                var smaller = value.total() == null ? null : Double.valueOf(value.total() * kept);
                return value.form() == Value.Form.COUNT
                        ? Value.count(smaller == null ? value.amount() : Math.min(value.amount(), smaller), smaller)
                        : Value.proportion(Math.min(1, value.amount() / kept), smaller);
            });
        }
    }

    /** What the rows leave of the total is other variants. Rows that come to more overlap, and are each out of the total. */
    private static void outOf(double total, double typed, SortedMap<String, Value> rows) {
        if (rows.values().stream().anyMatch(value -> value.form() != Value.Form.COUNT) || typed > total) {
            rows.replaceAll((name, value) ->
                    value.total() != null ? value : new Value(value.form(), Math.min(value.amount(), total), total));
        } else if (typed < total
                && rows.values().stream().allMatch(value -> value.total() == null || value.total() == 0)) {
            rows.merge(
                    OTHER, Value.count(total - typed), (listed, rest) -> Value.count(listed.amount() + rest.amount()));
        }
    }

    private static double fraction(Value value) {
        if (value.form() != Value.Form.COUNT) {
            return value.amount();
        }
        return value.total() == null || value.total() == 0 ? 0 : value.amount() / value.total();
    }

    private static double sum(Collection<Value> values) {
        return values.stream()
                .filter(value -> value.form() == Value.Form.COUNT)
                .mapToDouble(Value::amount)
                .sum();
    }
}
