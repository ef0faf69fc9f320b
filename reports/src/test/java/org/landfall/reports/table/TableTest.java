package org.landfall.reports.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TableTest {
    private static String csv(Object... cells) throws IOException {
        var out = new StringWriter();
        new Table(Collections.nCopies(cells.length, "c"), () -> Stream.of(Table.row(cells))).writeCsv(out);
        return out.toString().lines().toList().get(1);
    }

    @Test
    void numbersKeepTwelveDigitsAndUnknownIsNotZero() throws IOException {
        assertThat(csv(1 / 3.0, 1000.0, 0.0, -2.5e-11, Double.NaN, null)).isEqualTo("0.333333333333,1000,0,-2.5e-11,,");
    }

    @Test
    void textCannotActAsAFormula() throws IOException {
        assertThat(csv("=1+1", " @x", "BA.1, BA.2")).isEqualTo("'=1+1,' @x,\"BA.1, BA.2\"");
    }
}
