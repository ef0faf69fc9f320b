package org.landfall.connectors.table;

import org.jspecify.annotations.Nullable;

/**
 * What settles the things that a file may leave in doubt. Null leaves each to the file.
 *
 * @param weeks how weeks are numbered where the column's name does not say
 * @param country the one whose states or regions the places are
 */
public record ReadOptions(
        @Nullable DateOrder dateOrder,
        @Nullable Decimal decimal,
        Weeks weeks,
        @Nullable String country) {
    public static final ReadOptions DEFAULT = new ReadOptions(null, null, Weeks.ISO, null);

    /** Whether 03/04/2021 is in April or in March. */
    public enum DateOrder {
        DMY,
        MDY
    }

    /** The mark before the decimals. The other one separates thousands. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** Both count from the first week with four days in the year. */
    public enum Weeks {
        /** Monday to Sunday. */
        ISO,
        /** Sunday to Saturday. */
        MMWR
    }
}
