package org.landfall.app;

import static org.landfall.testing.Api.JSON;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.watch.WatchJson;

/** An invented outbreak in Portugal that has all but surely reached each of 40 destinations. */
public final class SmallStudy {
    public static final LocalDate START = LocalDate.of(2021, 3, 1);

    private static final Days PERIOD = Days.of(START.minusDays(30), START.plusDays(10));

    private SmallStudy() {}

    public static List<Fact> facts() {
        var facts = new ArrayList<>(List.of(
                population(1e6),
                new Fact(new Subject(Kind.ADMISSIONS, "PT"), new Report(PERIOD, null, Value.count(600))),
                new Fact(new Subject(Kind.SEQUENCES, "PT", "V"), new Report(PERIOD, null, Value.count(500, 1000.0)))));
        Stream.concat(Stream.of("ES", "FR"), Stream.of(Locale.getISOCountries()).limit(38))
                .map(to ->
                        new Fact(new Subject(Kind.MOBILITY, "PT", to), new Report(PERIOD, null, Value.count(50_000))))
                .forEach(facts::add);
        return facts;
    }

    /** Portugal's. The more people the same admissions are spread over, the lower every risk. */
    public static Fact population(double people) {
        return new Fact(
                new Subject(Kind.POPULATIONS, "PT"), new Report(Report.TIMELESS, null, Value.population(people)));
    }

    /** A watch from its JSON, with the study's start and a preset added. */
    public static Watch watch(String json) throws IOException {
        var given = (ObjectNode) JSON.readTree(json);
        return WatchJson.read(given.put("start", START.toString()).put("preset", "alpha-2020"));
    }
}
