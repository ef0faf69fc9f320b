package org.landfall.schemas.record;

import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.AdmissionsKey;
import org.landfall.avro.AdmissionsValue;
import org.landfall.avro.CasesValue;
import org.landfall.avro.MobilityValue;
import org.landfall.avro.PeriodKey;
import org.landfall.avro.PopulationKey;
import org.landfall.avro.PopulationValue;
import org.landfall.avro.PrevalenceValue;
import org.landfall.avro.SeatsValue;
import org.landfall.avro.SequencesKey;
import org.landfall.avro.SequencesValue;
import org.landfall.avro.TravelKey;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Limits;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;

/** Facts as the keys and values of the input topics. */
public final class FactRecords {
    private FactRecords() {}

    public static SpecificRecord key(Fact fact) {
        var id = FactIdentity.of(fact);
        var subject = id.subject();
        var start = id.period().start();
        var end = id.period().end();
        return switch (subject.kind()) {
            case ADMISSIONS -> new AdmissionsKey(subject.location(), start, end, id.reportedAt(), id.version());
            case SEQUENCES ->
                new SequencesKey(subject.location(), subject.detail(), start, end, id.reportedAt(), id.version());
            case MOBILITY, SEATS ->
                new TravelKey(subject.location(), subject.detail(), start, end, id.reportedAt(), id.version());
            case POPULATIONS -> new PopulationKey(subject.location(), id.reportedAt(), id.version());
            case CASES, PREVALENCE -> new PeriodKey(subject.location(), start, end, id.reportedAt(), id.version());
        };
    }

    public static SpecificRecord value(Fact fact) {
        var value = fact.report().value();
        var count = amount(value, Value.Form.COUNT);
        return switch (fact.subject().kind()) {
            case ADMISSIONS -> new AdmissionsValue(count, value.isRetracted());
            case SEQUENCES ->
                new SequencesValue(count, amount(value, Value.Form.PROPORTION), value.total(), value.isRetracted());
            case MOBILITY -> new MobilityValue(count, amount(value, Value.Form.SUPPRESSED), value.isRetracted());
            case SEATS -> new SeatsValue(count, value.isRetracted());
            case POPULATIONS -> new PopulationValue(count, value.isRetracted());
            case CASES -> new CasesValue(count, value.isRetracted());
            case PREVALENCE -> new PrevalenceValue(amount(value, Value.Form.PROPORTION), value.isRetracted());
        };
    }

    /** The key must be of the class that the kind's topic has. */
    public static FactIdentity readKey(Kind kind, SpecificRecord record) {
        return switch (kind) {
            case ADMISSIONS -> {
                var key = (AdmissionsKey) record;
                yield new FactIdentity(
                        new Subject(kind, key.getLocation()),
                        Limits.period(key.getStartDate(), key.getEndDate()),
                        key.getReportedAt(),
                        key.getVersion());
            }
            case SEQUENCES -> {
                var key = (SequencesKey) record;
                yield new FactIdentity(
                        new Subject(kind, key.getLocation(), key.getVariant()),
                        Limits.period(key.getStartDate(), key.getEndDate()),
                        key.getReportedAt(),
                        key.getVersion());
            }
            case MOBILITY, SEATS -> {
                var key = (TravelKey) record;
                yield new FactIdentity(
                        new Subject(kind, key.getOrigin(), key.getDestination()),
                        Limits.period(key.getStartDate(), key.getEndDate()),
                        key.getReportedAt(),
                        key.getVersion());
            }
            case CASES, PREVALENCE -> {
                var key = (PeriodKey) record;
                yield new FactIdentity(
                        new Subject(kind, key.getLocation()),
                        Limits.period(key.getStartDate(), key.getEndDate()),
                        key.getReportedAt(),
                        key.getVersion());
            }
            case POPULATIONS -> {
                var key = (PopulationKey) record;
                yield new FactIdentity(
                        new Subject(kind, key.getLocation()), Report.TIMELESS, key.getReportedAt(), key.getVersion());
            }
        };
    }

    /** The value must be of the class that the kind's topic has. */
    public static Value readValue(Kind kind, SpecificRecord record) {
        if (Boolean.TRUE.equals(
                record.get(record.getSchema().getField("retracted").pos()))) {
            return Value.RETRACTED;
        }
        return switch (kind) {
            case ADMISSIONS -> Value.count(required(((AdmissionsValue) record).getAdmissions(), "admissions"));
            case CASES -> Value.count(required(((CasesValue) record).getCases(), "cases"));
            case PREVALENCE ->
                Value.proportion(required(((PrevalenceValue) record).getPrevalence(), "prevalence"), null);
            case SEATS -> Value.count(required(((SeatsValue) record).getSeats(), "seats"));
            case POPULATIONS -> Value.population(required(((PopulationValue) record).getPopulation(), "population"));
            case SEQUENCES -> {
                var value = (SequencesValue) record;
                yield isFirst(value.getVariantCount(), value.getProportion(), "variant_count or proportion")
                        ? Value.count(value.getVariantCount(), value.getTotalCount())
                        : Value.proportion(value.getProportion(), value.getTotalCount());
            }
            case MOBILITY -> {
                var value = (MobilityValue) record;
                yield isFirst(value.getTravellers(), value.getSuppressedBelow(), "travellers or suppressed_below")
                        ? Value.count(value.getTravellers())
                        : Value.suppressedBelow(value.getSuppressedBelow());
            }
        };
    }

    private static @Nullable Double amount(Value value, Value.Form form) {
        return value.form() == form ? value.amount() : null;
    }

    private static double required(@Nullable Double figure, String name) {
        if (figure == null) {
            throw new BadInputException("there is no figure; give " + name + ", or set retracted to withdraw the fact");
        }
        return figure;
    }

    private static boolean isFirst(@Nullable Double first, @Nullable Double second, String names) {
        required(first == null ? second : first, names);
        if (first != null && second != null) {
            throw new BadInputException("there are two figures; give " + names + ", not both");
        }
        return first != null;
    }
}
