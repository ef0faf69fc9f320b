package org.landfall.reports.projection;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.projection.Spread;
import org.landfall.model.projection.Takeover;
import org.landfall.model.projection.Unknown;
import org.landfall.model.projection.abc.Particle;
import org.landfall.reports.page.Chart;
import org.landfall.reports.page.HtmlReport;
import org.landfall.reports.table.Table;

/** A projection's report: for each fit, the takeover under every scenario, then how well it fits and what it learnt. */
public final class TakeoverReport {
    private static final int BINS = 20;

    private final HtmlReport report;
    private final Takeover takeover;
    private final double[] days;

    private TakeoverReport(HtmlReport report, Takeover takeover) {
        this.report = report;
        this.takeover = takeover;
        this.days = takeover.region().schedule().all().stream().asDoubleStream().toArray();
    }

    /** The notes say what was assumed or borrowed. */
    public static HtmlReport of(List<Takeover> takeovers, Collection<String> notes) {
        var report = new HtmlReport("Projected takeover");
        for (var takeover : takeovers) {
            var part = new TakeoverReport(report, takeover);
            part.addOutlooks();
            part.addFit();
        }
        if (!notes.isEmpty()) {
            report.heading("Notes on the inputs");
            notes.forEach(report::text);
        }
        return report;
    }

    private void addOutlooks() {
        report.heading(TakeoverText.heading(takeover))
                .text(
                        "The model is fitted to " + takeover.region().schedule().fitted()
                                + ", and the scenarios follow. Lines are medians. Dark bands hold 50% of runs, and light ones 90%.")
                .table(new Table(
                        TakeoverText.columns(takeover),
                        () -> takeover.outlooks().stream()
                                .map(outlook ->
                                        Table.row(TakeoverText.cells(outlook).toArray()))));
        var reproduction =
                Chart.byDate("Effective reproduction number, with 90% interval").reference(1);
        var contacts = Chart.byDate("Leading eigenvalue of the contact matrix");
        for (var outlook : takeover.outlooks()) {
            var name = outlook.scenario().id();
            var share = Chart.byDate("The variant's share of new infections: " + name)
                    .inPercent()
                    .reference(0.5);
            report.chart(compared(banded(share, "Model", days, outlook.share()), takeover.shares()));
            reproduction
                    .line(name, days, each(outlook.reproduction(), Spread::median))
                    .band(each(outlook.reproduction(), Spread::lower90), each(outlook.reproduction(), Spread::upper90));
            contacts.line(name, outlook.eigenvalues());
        }
        double unrestricted = takeover.outlooks().get(0).unrestrictedEigenvalue();
        report.chart(reproduction)
                .chart(contacts.line(
                        "unrestricted",
                        days,
                        DoubleStream.of(days).map(day -> unrestricted).toArray()));
        var deaths = takeover.deaths();
        var modelled = deaths.stream().map(Takeover.Comparison::modelled).toList();
        report.chart(compared(banded(Chart.byDate("Deaths a week"), "Model", middles(deaths), modelled), deaths));
    }

    private void addFit() {
        report.heading("What the fit learnt")
                .text(TakeoverText.fit(takeover))
                .table(Table.of(
                        "Parameter,Prior from,Prior to,Median,5%,95%",
                        () -> Stream.of(Unknown.values()).map(unknown -> {
                            var prior = unknown.in(takeover.priors());
                            var spread = takeover.spread(unknown::in);
                            return Table.row(
                                    unknown,
                                    prior.low(),
                                    prior.high(),
                                    spread.median(),
                                    spread.lower90(),
                                    spread.upper90());
                        })));
        var free = takeover.priors().free();
        for (int axis = 0; axis < free.size(); axis++) {
            report.chart(posterior(free.get(axis), axis));
        }
    }

    /** The bins are equally likely under the prior, which is therefore a level line. */
    private Chart posterior(Unknown unknown, int axis) {
        var prior = unknown.in(takeover.priors());
        int bins = unknown == Unknown.DEATH_DELAY ? (int) (prior.high() - prior.low() + 1) : BINS;
        var particles = takeover.posterior().particles();
        double total = Particle.totalWeight(particles);
        var heights = new double[bins];
        particles.forEach(
                particle -> heights[(int) (particle.point().get(axis) * bins)] += bins * particle.weight() / total);
        var centres = IntStream.range(0, bins)
                .mapToDouble(bin -> unknown.in(
                        takeover.priors().at(Collections.nCopies(Unknown.values().length, (bin + 0.5) / bins))))
                .toArray();
        var title = "Posterior over prior: " + Words.of(unknown);
        var chart = unknown == Unknown.INFECTIONS_PER_CASE || unknown == Unknown.IMPORTATION_SCALE
                ? Chart.byLogarithm(title, Words.of(unknown))
                : Chart.byNumber(title, Words.of(unknown));
        return chart.reference(1).line("Posterior", centres, heights);
    }

    private static Chart banded(Chart chart, String label, double[] x, List<Spread> spreads) {
        return chart.line(label, x, each(spreads, Spread::median))
                .band(each(spreads, Spread::lower90), each(spreads, Spread::upper90))
                .band(each(spreads, Spread::lower50), each(spreads, Spread::upper50));
    }

    private static Chart compared(Chart chart, List<Takeover.Comparison> comparisons) {
        var byUse = comparisons.stream()
                .filter(each -> !Double.isNaN(each.reported().value()))
                .collect(Collectors.groupingBy(
                        each -> each.isFitted() ? "Reported" : "Reported, not fitted",
                        TreeMap::new,
                        Collectors.toList()));
        byUse.forEach((label, some) -> chart.points(
                label, middles(some), each(some, one -> one.reported().value())));
        return chart;
    }

    private static double[] middles(List<Takeover.Comparison> comparisons) {
        return each(comparisons, one -> one.reported().days().middle());
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).toArray();
    }
}
