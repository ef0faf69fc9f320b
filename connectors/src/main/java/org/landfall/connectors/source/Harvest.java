package org.landfall.connectors.source;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.landfall.connectors.study.DocumentReader;
import org.landfall.connectors.study.FactCollector;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/** One reading of one feed, as its parser sees it: where to get bytes, how to read tables, and where facts go. */
public record Harvest(
        Address address,
        Fetcher fetcher,
        TableReader tables,
        FactCollector facts,
        Predicate<Fact> wanted,
        List<DocumentReader.Understood> understood) {
    /** Every row of the feed's tables, which must have these columns. Alternative names are joined by bars. */
    public void rows(List<String> columns, Consumer<Row> action) {
        fetcher.documents(address).forEach(document -> tables.read(document, columns, action));
    }

    /** Adds an undated fact. */
    public void add(Subject subject, Days period, Value value, Row row) {
        add(new Fact(subject, new Report(period, null, value)), row.source(), row.line());
    }

    /** Adds an undated fact that was worked out from several rows. */
    public void add(Subject subject, Days period, Value value) {
        add(new Fact(subject, new Report(period, null, value)), address.toString(), 0);
    }

    public void add(Fact fact, String source, long line) {
        if (wanted.test(fact)) {
            facts.add(fact, source, line);
        }
    }

    public BadInputException refusal(String why) {
        return new BadInputException(why).at(address.toString());
    }
}
