package org.landfall.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.reports.table.Table;

class HtmlReportTest {
    @TempDir
    Path folder;

    private String html(HtmlReport report) throws IOException {
        report.writeInto(folder);
        return Files.readString(folder.resolve("report.html"));
    }

    @Test
    void markupInATitleOrATextStaysText() throws IOException {
        var hostile = "</script><b>bold";

        assertThat(html(new HtmlReport(hostile).text(hostile)))
                .doesNotContain("<b>bold")
                .contains("<title>&lt;/script>&lt;b>bold</title>", "\\u003c/script>\\u003cb>bold");
    }

    @Test
    void aTablesNumbersHaveFourDigitsAndUnknownOnesAreBlank() throws IOException {
        var table = Table.of("a,b,c", () -> Stream.of(Table.row(0.000123456, Double.NaN, null)));

        assertThat(html(new HtmlReport("t").table(table))).contains("\"rows\":[[\"0.0001235\",\"\",\"\"]]");
    }
}
