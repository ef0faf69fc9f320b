package org.landfall.schemas.text;

import java.util.Locale;

/** The names of locations, for people. */
public final class Places {
    private Places() {}

    /** A country's English name. A region, or a code that Java does not know, keeps its code. */
    public static String name(String code) {
        return code.length() == 2
                ? new Locale.Builder().setRegion(code).build().getDisplayCountry(Locale.ENGLISH)
                : code;
    }
}
