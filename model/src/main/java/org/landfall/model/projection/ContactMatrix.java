package org.landfall.model.projection;

import java.util.stream.DoubleStream;

/** The contacts a day that a person of each age group (the row) has with each group (the column). Immutable. */
public final class ContactMatrix {
    private static final double PRECISION = 1e-7;
    private static final int MOST_ITERATIONS = 2000;

    private final double[][] rows;

    interface Cells {
        double at(int row, int column);
    }

    ContactMatrix(int size, Cells cells) {
        rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] = cells.at(i, j);
            }
        }
    }

    double at(int row, int column) {
        return rows[row][column];
    }

    /** A person's daily contacts with those who make up the given fraction of each group. */
    double contactsWith(int row, double[] fractions) {
        var cells = rows[row];
        double sum = 0;
        for (int j = 0; j < cells.length; j++) {
            sum += cells[j] * fractions[j];
        }
        return sum;
    }

    double leadingEigenvalue() {
        return leadingEigenvalue(ones(rows.length), ones(rows.length));
    }

    /**
     * The leading eigenvalue once each row is scaled, by power iteration.
     *
     * @param guess a positive vector, which is left holding the eigenvector, so that a like matrix is quick to follow
     */
    double leadingEigenvalue(double[] rowScales, double[] guess) {
        var next = new double[guess.length];
        double value = 0;
        double moved = 1;
        for (int iteration = 0; iteration < MOST_ITERATIONS && moved > PRECISION; iteration++) {
            // Adding the identity keeps the iteration from cycling, and raises the eigenvalue by exactly one.
            value = 0;
            for (int i = 0; i < next.length; i++) {
                next[i] = guess[i] + rowScales[i] * contactsWith(i, guess);
                value = Math.max(value, next[i]);
            }
            moved = 0;
            for (int i = 0; i < next.length; i++) {
                moved = Math.max(moved, Math.abs(next[i] / value - guess[i]));
                guess[i] = next[i] / value;
            }
        }
        return value - 1;
    }

    static double[] ones(int size) {
        return DoubleStream.generate(() -> 1).limit(size).toArray();
    }
}
