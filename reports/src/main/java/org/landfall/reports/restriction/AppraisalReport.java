package org.landfall.reports.restriction;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;
import org.landfall.model.place.Country;
import org.landfall.model.restriction.Appraisal;
import org.landfall.model.restriction.Exports;
import org.landfall.model.restriction.Gain;
import org.landfall.model.series.Days;
import org.landfall.reports.page.Chart;
import org.landfall.reports.page.HtmlReport;
import org.landfall.reports.table.Table;

/** The report of {@code restrict}, which the page shows too. */
public final class AppraisalReport {
    private final HtmlReport report;
    private final Appraisal appraisal;
    private final AppraisalText text;

    private AppraisalReport(HtmlReport report, Appraisal appraisal) {
        this.report = report;
        this.appraisal = appraisal;
        this.text = new AppraisalText(appraisal);
    }

    public static HtmlReport of(List<Appraisal> appraisals) {
        var report = new HtmlReport("What a travel measure would buy");
        appraisals.forEach(each -> new AppraisalReport(report, each).add());
        return report;
    }

    private void add() {
        report.heading(text.title());
        text.answer().forEach(report::text);
        var place = appraisal.place();
        var days = appraisal.days();
        if (place == null || days == null) {
            return;
        }
        report.text("Curves are followed to " + AppraisalText.date(days.end()) + ", and dates after "
                + AppraisalText.date(Days.date(appraisal.today()))
                + " are forecasts. The range in brackets allows for errors in travel, timing and growth; it has not been checked against real measures."
                + " The measure is taken to stay in force, and nobody to travel round it who would not have anyway.");
        addCharts(place);
        addPlaces();
        addExports(place);
        report.heading("What this rests on");
        appraisal.notes().forEach(report::text);
    }

    private void addCharts(String place) {
        report.heading("A larger cut, or an earlier one");
        addCharts(Country.nameOf(place), Appraisal.Sweep.Point::inPlace);
        if (text.kinds().stream().anyMatch(gains -> gains.size() > 1)) {
            addCharts("the median place", Appraisal.Sweep.Point::median);
        }
        report.text("A line stops where the threshold would no longer be reached on the days that are followed.");
    }

    private void addCharts(String where, ToDoubleFunction<Appraisal.Sweep.Point> gained) {
        var byCut = Chart.byNumber(
                "Days gained in " + where + ", by the size of the cut", "Infected travellers stopped, %");
        var byDate = Chart.byDate("Days gained in " + where + ", by the date that it begins");
        appraisal.byCut().forEach(sweep -> addLine(byCut, sweep, 100, gained));
        appraisal.byDate().forEach(sweep -> addLine(byDate, sweep, 1, gained));
        report.chart(byCut).chart(byDate);
    }

    private static void addLine(
            Chart chart, Appraisal.Sweep sweep, double scale, ToDoubleFunction<Appraisal.Sweep.Point> gained) {
        chart.line(
                AppraisalText.label(sweep.measure(), sweep.threshold()),
                sweep.points().stream().mapToDouble(point -> scale * point.at()).toArray(),
                sweep.points().stream().mapToDouble(gained).toArray());
    }

    /** Those where the variant comes first are at the top. */
    private void addPlaces() {
        var kinds = text.kinds();
        var byPlace = kinds.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Gain::location, TreeMap::new, Collectors.toList()));
        var labels = kinds.stream().map(gains -> labelOf(gains.get(0))).toList();
        var columns = Stream.concat(
                Stream.of("Place", "There already"),
                labels.stream().flatMap(label -> Stream.of(label + " on", "Days gained")));
        report.heading("Each place that takes the measure")
                .table(new Table(
                        columns.toList(),
                        () -> byPlace.values().stream()
                                .sorted(Comparator.comparing((List<Gain> gains) ->
                                        requireNonNullElse(gains.get(0).without(), LocalDate.MAX)))
                                .map(gains -> row(gains, labels))));
    }

    private static List<@Nullable Object> row(List<Gain> gains, List<String> labels) {
        double before = gains.get(0).presentBefore();
        var row = new ArrayList<@Nullable Object>(Table.row(
                Country.nameOf(gains.get(0).location()),
                Double.isNaN(before) ? null : before == 1 ? "confirmed" : Words.percent(before)));
        for (var label : labels) {
            var gain =
                    gains.stream().filter(each -> labelOf(each).equals(label)).findFirst();
            row.add(gain.map(Gain::without).map(AppraisalText::date).orElse(null));
            row.add(gain.map(AppraisalText::gained).orElse(null));
        }
        return row;
    }

    private void addExports(String place) {
        var exports = appraisal.exports().stream()
                .sorted(Comparator.comparingDouble(each -> -each.total()))
                .toList();
        double all = exports.stream().mapToDouble(Exports::total).sum();
        if (all == 0) {
            return;
        }
        var stay = appraisal.inquiry().stay();
        report.heading("Infected travellers on the measure's routes")
                .text("With no measure, about " + roughly(all) + " had travelled by "
                        + AppraisalText.date(Days.date(appraisal.today())) + ", and "
                        + roughly(exports.stream()
                                .mapToDouble(Exports::beforeMeasure)
                                .sum())
                        + " of them before it began. The total may be off tenfold; the order of destinations is firmer."
                        + (stay == null
                                ? ""
                                : " Half of all travellers are taken to be visitors on their way home, after "
                                        + Words.number(stay) + " days."))
                .table(Table.of(
                        "Destination,Infected travellers,Part of all,Before the measure"
                                + (stay == null ? "" : ",Origin's residents,Returning visitors"),
                        () -> exports.stream()
                                .map(each -> Table.row(
                                                Country.nameOf(each.destination()),
                                                roughly(each.total()),
                                                Words.percent(each.total() / all),
                                                roughly(each.beforeMeasure()),
                                                roughly(each.residents()),
                                                stay == null ? null : roughly(each.visitors()))
                                        .subList(0, stay == null ? 4 : 6))));
        exports.stream()
                .filter(each -> each.destination().equals(place))
                .forEach(own -> report.heading(
                                "Where the infected travellers to " + Country.nameOf(place) + " have come from")
                        .table(Table.of(
                                "Source,Part of all,Covered by the measure",
                                () -> own.sources().stream()
                                        .map(source -> Table.row(
                                                Country.nameOf(source.origin()),
                                                Words.percent(source.fraction()),
                                                appraisal
                                                                .inquiry()
                                                                .restriction()
                                                                .covers(source.origin(), place)
                                                        ? "yes"
                                                        : "no")))));
    }

    private static String labelOf(Gain gain) {
        return AppraisalText.label(gain.measure(), gain.threshold());
    }

    private static String roughly(double people) {
        return people < 0.1
                ? "under 0.1"
                : people < 1000
                        ? Words.roughly(people)
                        : String.format(Locale.ROOT, "%,d", Long.parseLong(Words.roughly(people)));
    }
}
