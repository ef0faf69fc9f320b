package org.landfall.app;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.landfall.connectors.study.FactTable;
import org.landfall.connectors.study.Study;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Tally;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/** Facts as plain lists, for tests that pick among them. */
public final class Facts {
    private Facts() {}

    /** Ten weeks in three countries, in which XFG and XFG.3 rise against JN.1 and some rare lineages. */
    public static List<Fact> rivals() {
        var facts = new ArrayList<Fact>();
        for (var place : List.of("DE", "FR", "US-MA")) {
            for (int week = 0; week < 10; week++) {
                var start = LocalDate.of(2025, 3, 3).plusWeeks(week);
                var days = Days.of(start, start.plusDays(6));
                Map.of("JN.1", 400, "XFG", 1 << (week / 2 + 1), "XFG.3", 1 << (week / 2), "KP.3", week % 5 / 4)
                        .forEach((name, count) -> facts.add(new Fact(
                                new Subject(Kind.SEQUENCES, place, name), new Report(days, null, Value.count(count)))));
            }
        }
        facts.sort(Comparator.comparing(Fact::subject));
        return facts;
    }

    public static Circulation circulation(List<Fact> facts, Nomenclature nomenclature) {
        var table = new FactTable();
        facts.forEach(table::add);
        return Circulation.of(
                table.locations()
                        .flatMap(location -> Tally.of(location).stream())
                        .toList(),
                nomenclature,
                null);
    }

    /** What {@code landfall estimate} gives for them. */
    public static Estimate estimate(Watch watch, List<Fact> facts) {
        var table = new FactTable();
        facts.forEach(table::add);
        return new Study(table, List.of(watch)).estimates(null).get(0);
    }
}
