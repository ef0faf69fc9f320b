package org.landfall.model.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

class ScreenedTest {
    private static final Subject ADMISSIONS = new Subject(Kind.ADMISSIONS, "GB");

    /** A Monday. */
    private static final int FIRST = Days.day(LocalDate.of(2030, 1, 7));

    /** One figure for each day. A dot is a day with no row, and "7x5" is seven days of five. */
    private static Screened daily(String figures) {
        var cells = Stream.of(figures.split(" +"))
                .flatMap(cell -> cell.contains("x")
                        ? Collections.nCopies(Integer.parseInt(cell.split("x", 2)[0]), cell.split("x", 2)[1]).stream()
                        : Stream.of(cell))
                .toList();
        return Screened.of(
                ADMISSIONS,
                IntStream.range(0, cells.size())
                        .filter(i -> !cells.get(i).equals("."))
                        .mapToObj(i -> report(FIRST + i, Double.parseDouble(cells.get(i))))
                        .toList(),
                false);
    }

    private static Report report(int day, double count) {
        return new Report(new Days(day, day), null, Value.count(count));
    }

    private static String kinds(Screened series) {
        return series.doubts().stream().map(doubt -> doubt.kind().name()).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            700 6x. 700 6x. 700                        | SPACED    | 0 | 20
            6x. 700 6x. 700 13x. 700 6x. 700           | SPACED    | 0 | 34
            14x100 6x. 700 6x. 700 6x. 700             | SPACED    | 0 | 34
            14x100 700 6x. 700 6x. 700                 | SPACED    | 0 | 34
            6x. 700 6x. 700 6x. 700 7x100              | SPACED    | 0 | 27
            6x. 700 6x0 700 6x0 700                    | SPACED    | 0 | 20
            3x0 700 6x0 700 6x0 700 3x0              | SPACED ENDS_IN_ZEROS | -3 | 17
            5x100 . . 300 4x100 . . 300                | CAUGHT_UP | 0 | 14
            5x100 0 0 300 4x100                        | CAUGHT_UP | 0 | 11
            5x100 . . 5x100                            |           | 0 | 11
            14x100 6x. 100 6x. 100 6x. 100             |           | 0 | 34
            14x100 0 0 0                               | ENDS_IN_ZEROS   | 0 | 13
            14x100 30 10                               | ENDS_INCOMPLETE | 0 | 13
            14x100 300x. 100                           | FAR_AHEAD | 0 | 13
            14x100 300x. 100 100 100                   |           | 0 | 316
            """)
    void aSteadyHundredADayIsFoundHoweverItWasWritten(String figures, String doubts, int first, int last) {
        var series = daily(figures);

        assertThat(series.reports())
                .allSatisfy(report -> assertThat(report.perDay()).isEqualTo(100));
        assertThat(series.reports().get(0).period().first()).isEqualTo(FIRST + first);
        assertThat(series.reports().get(series.reports().size() - 1).period().last())
                .isEqualTo(FIRST + last);
        assertThat(kinds(series)).isEqualTo(Objects.toString(doubts, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7x2 0 0 0                    |
            5x100 40 45 5x100 40 45      |
            5x100 0 0 5x100              |
            5x100 3x. 5x500              |
            10x100 900 100               | SPIKE
            100 200 300 400 500 600 700  | NEVER_FALLS
            10 13 17 22 29 37 48 63      |
            9 2x. 8 3x. 9 2x. 7 3x. 9    | SPARSE
            """)
    void figuresThatMayBeTrueAreKept(String figures, String doubts) {
        var series = daily(figures);

        assertThat(series.reports()).allMatch(report -> report.period().length() == 1);
        assertThat(kinds(series)).isEqualTo(Objects.toString(doubts, ""));
    }

    @ParameterizedTest
    @CsvSource({
        "2030-01-01, 1, 2030-01-01, 2030-03-31",
        "2030-01-31, 1, 2030-01-01, 2030-03-31",
        "2030-01-01, 3, 2030-01-01, 2030-09-30",
        "2030-12-31, 12, 2030-01-01, 2032-12-31"
    })
    void monthsQuartersAndYearsCoverTheirDays(LocalDate date, int months, LocalDate start, LocalDate end) {
        var reports = Screened.of(
                        ADMISSIONS,
                        IntStream.range(0, 3)
                                .mapToObj(i -> report(Days.day(date.plusMonths((long) i * months)), 90))
                                .toList(),
                        false)
                .reports();

        assertThat(reports.get(0).period().start()).isEqualTo(start);
        assertThat(reports.stream().mapToInt(report -> report.period().length()).sum())
                .isEqualTo(Days.of(start, end).length());
    }

    @Test
    void rollingSumsOfNoisyCountsAreToldFromTheCounts() {
        var random = new Random(1);
        var counts = IntStream.range(0, 90)
                .map(day -> (int) (100 + 10 * random.nextGaussian()))
                .toArray();
        IntFunction<Screened> over = window -> Screened.of(
                ADMISSIONS,
                IntStream.range(7, 90)
                        .mapToObj(day -> report(
                                FIRST + day,
                                IntStream.of(counts)
                                        .skip(day - window)
                                        .limit(window)
                                        .sum()))
                        .toList(),
                false);

        assertThat(kinds(over.apply(1))).isEmpty();
        assertThat(kinds(over.apply(7))).isEqualTo("TOO_SMOOTH");
    }

    @Test
    void whateverIsInferredNoCountIsInventedAndNoPeriodsOverlap() {
        var random = new Random(2);
        for (int run = 0; run < 3000; run++) {
            var reports = new ArrayList<Report>();
            for (int day = FIRST, left = random.nextInt(25), step = 1; left > 0; left--) {
                step = random.nextInt(4) == 0
                        ? List.of(1, 1, 3, 7, 14, 28, 31, 365).get(random.nextInt(8))
                        : step;
                day += step;
                reports.add(report(day, List.of(0, 0, 5, 100, 300, 700).get(random.nextInt(6))));
            }
            var kept = Screened.of(ADMISSIONS, reports, false).reports();

            assertThat(kept.stream()
                            .mapToDouble(report -> report.value().amount())
                            .sum())
                    .isLessThanOrEqualTo(reports.stream()
                            .mapToDouble(report -> report.value().amount())
                            .sum());
            assertThat(IntStream.range(0, kept.size()))
                    .allMatch(i -> !kept.get(i).period().isEmpty()
                            && (i == 0
                                    || kept.get(i).period().first()
                                            > kept.get(i - 1).period().last()));
        }
    }
}
