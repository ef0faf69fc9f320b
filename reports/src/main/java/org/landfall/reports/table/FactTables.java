package org.landfall.reports.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Value;

/** Facts as the files of a study folder. */
public final class FactTables {
    private FactTables() {}

    /** The facts must all be of the kind given. */
    public static Table of(Kind kind, List<Fact> facts) {
        var columns = switch (kind) {
            case ADMISSIONS -> "location,start_date,end_date,admissions";
            case SEQUENCES -> "location,variant,start_date,end_date,variant_count,proportion,total_count";
            case MOBILITY -> "origin,destination,start_date,end_date,travellers";
            case SEATS -> "origin,destination,start_date,end_date,seats";
            case POPULATIONS -> "location,population";
            case CASES -> "location,start_date,end_date,cases";
            case PREVALENCE -> "location,start_date,end_date,prevalence";
        };
        return Table.of(columns + ",reported_at,retracted", () -> facts.stream().map(FactTables::row));
    }

    private static List<@Nullable Object> row(Fact fact) {
        var subject = fact.subject();
        var report = fact.report();
        var value = report.value();
        var row = new ArrayList<@Nullable Object>(List.of(subject.location()));
        if (!subject.detail().isEmpty()) {
            row.add(subject.detail());
        }
        if (subject.kind() != Kind.POPULATIONS) {
            row.addAll(List.of(report.period().start(), report.period().end()));
        }
        row.add(
                switch (value.form()) {
                    case COUNT -> value.amount();
                    case SUPPRESSED -> "<" + Words.number(value.amount());
                    case PROPORTION -> subject.kind() == Kind.PREVALENCE ? value.amount() : "";
                    case RETRACTED -> "";
                });
        if (subject.kind() == Kind.SEQUENCES) {
            row.addAll(Table.row(value.form() == Value.Form.PROPORTION ? value.amount() : null, value.total()));
        }
        row.addAll(Table.row(report.reportedAt(), value.isRetracted() ? true : null));
        return row;
    }
}
