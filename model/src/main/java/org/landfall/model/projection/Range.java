package org.landfall.model.projection;

/** The bounds of a prior. If they are equal, the parameter is fixed. */
public record Range(double low, double high) {
    public static Range fixed(double value) {
        return new Range(value, value);
    }

    boolean isFree() {
        return low < high;
    }

    double uniform(double fraction) {
        return low + fraction * (high - low);
    }

    double logUniform(double fraction) {
        return isFree() ? low * Math.pow(high / low, fraction) : low;
    }

    int wholeNumber(double fraction) {
        return (int) Math.min(high, low + fraction * (high - low + 1));
    }
}
