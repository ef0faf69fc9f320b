package org.landfall.reports.restriction;

import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.restriction.Appraisal;
import org.landfall.model.restriction.Exports;
import org.landfall.reports.table.Table;

/** The files that {@code restrict} writes. */
public enum AppraisalTable {
    DELAY(
            "watch,location,measure,threshold,date_without,date_with,days_gained,lower,upper,unrounded_days,present_before,basis"),
    EXPORTS("watch,destination,infected_travellers,fraction,before_measure,residents,visitors,by_papers_risk"),
    SOURCES("watch,destination,rank,origin,fraction,covered");

    private final String columns;

    AppraisalTable(String columns) {
        this.columns = columns;
    }

    public Table of(List<Appraisal> appraisals) {
        return Table.of(
                columns,
                () -> appraisals.stream()
                        .sorted(Comparator.comparing(each -> each.watch().id()))
                        .flatMap(each -> switch (this) {
                            case DELAY -> delay(each);
                            case EXPORTS -> exports(each);
                            case SOURCES -> sources(each);
                        }));
    }

    /** The ends of the range are rounded outwards, so that they hold the whole days between the two dates. */
    private static Stream<List<@Nullable Object>> delay(Appraisal appraisal) {
        return appraisal.gains().stream()
                .map(gain -> Table.row(
                        appraisal.watch().id(),
                        gain.location(),
                        gain.measure(),
                        gain.threshold(),
                        gain.without(),
                        gain.with(),
                        gain.without() == null || gain.with() == null
                                ? null
                                : ChronoUnit.DAYS.between(gain.without(), gain.with()),
                        Math.floor(gain.lower()),
                        Math.ceil(gain.upper()),
                        gain.days(),
                        gain.presentBefore(),
                        gain.basis()));
    }

    private static Stream<List<@Nullable Object>> exports(Appraisal appraisal) {
        double all = appraisal.exports().stream().mapToDouble(Exports::total).sum();
        return appraisal.exports().stream()
                .map(each -> Table.row(
                        appraisal.watch().id(),
                        each.destination(),
                        each.total(),
                        each.total() / all,
                        each.beforeMeasure(),
                        appraisal.inquiry().stay() == null ? null : each.residents(),
                        each.visitors(),
                        each.byPapersRisk()));
    }

    private static Stream<List<@Nullable Object>> sources(Appraisal appraisal) {
        return appraisal.exports().stream()
                .flatMap(each -> IntStream.range(0, each.sources().size()).mapToObj(rank -> {
                    var source = each.sources().get(rank);
                    return Table.row(
                            appraisal.watch().id(),
                            each.destination(),
                            rank + 1,
                            source.origin(),
                            source.fraction(),
                            appraisal.inquiry().restriction().covers(source.origin(), each.destination()));
                }));
    }
}
