package org.landfall.app;

import java.util.List;
import org.landfall.connectors.study.FactTable;
import org.landfall.connectors.study.Study;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.fact.Fact;
import org.landfall.model.watch.Watch;

/** Facts as plain lists, for tests that pick among them. */
public final class Facts {
    private Facts() {}

    /** What {@code landfall estimate} gives for them. */
    public static Estimate estimate(Watch watch, List<Fact> facts) {
        var table = new FactTable();
        facts.forEach(table::add);
        return new Study(table, List.of(watch)).estimates(null).get(0);
    }
}
