package org.landfall.model.fact;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/**
 * What a report says.
 *
 * @param total for sequences, the number sequenced of any variant, where the report gives it
 */
public record Value(Form form, double amount, @Nullable Double total) implements Comparable<Value> {
    public static final Value RETRACTED = new Value(Form.RETRACTED, 0, null);

    /** The fixed rule for ties: any figure beats a retraction, and then the larger figure wins. */
    private static final Comparator<Value> ORDER = Comparator.comparing(Value::form)
            .thenComparingDouble(Value::amount)
            .thenComparingDouble(value -> value.total == null ? -1 : value.total);

    /** How to read the amount. */
    public enum Form {
        /** The fact is withdrawn, and nothing is known of it. */
        RETRACTED,
        /** The true count is somewhere below the amount. */
        SUPPRESSED,
        PROPORTION,
        COUNT;

        /** The order is that of the rule for ties. Stored data holds places in it, so a new form goes last. */
        private static final List<Form> BY_CODE = List.of(values());

        public int code() {
            return BY_CODE.indexOf(this);
        }

        public static Form of(int code) {
            return BY_CODE.get(code);
        }
    }

    public Value {
        if (form == Form.PROPORTION && !(amount >= 0 && amount <= 1)) {
            throw new BadInputException(
                    "the proportion " + Words.number(amount) + " is not from 0 to 1; write 25% as 0.25");
        }
        amount = Limits.count(amount);
        if (total != null) {
            total = Limits.count(total);
            if (form == Form.COUNT && amount > total) {
                throw new BadInputException("the count " + Words.number(amount) + " is above its total "
                        + Words.number(total) + "; correct one of them");
            }
        }
    }

    public static Value count(double count) {
        return new Value(Form.COUNT, count, null);
    }

    public static Value count(double count, @Nullable Double total) {
        return new Value(Form.COUNT, count, total);
    }

    public static Value proportion(double proportion, @Nullable Double total) {
        return new Value(Form.PROPORTION, proportion, total);
    }

    public static Value suppressedBelow(double threshold) {
        return new Value(Form.SUPPRESSED, threshold, null);
    }

    public static Value population(double people) {
        if (people < 1) {
            throw new BadInputException("a population of " + Words.number(people) + " is not possible; give 1 or more");
        }
        return count(people);
    }

    public boolean isRetracted() {
        return form == Form.RETRACTED;
    }

    @Override
    public int compareTo(Value other) {
        return ORDER.compare(this, other);
    }
}
