package org.landfall.app.restriction;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.estimate.Estimator;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.restriction.Appraisal;
import org.landfall.model.restriction.Inquiry;
import org.landfall.model.restriction.Restriction;
import org.landfall.model.watch.Watch;
import org.landfall.reports.restriction.AppraisalReport;
import org.landfall.reports.restriction.AppraisalTable;
import org.landfall.reports.restriction.AppraisalText;
import org.landfall.schemas.place.Places;

/** A question about a travel measure as the API takes it. The parameters are named as the options of {@code restrict}. */
public record RestrictionQuery(Form form, Map<String, String> parameters) {
    /** After this long, nobody is waiting for the answer. */
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final List<String> NAMES =
            List.of("from", "to", "since", "cut", "tested", "sensitivity", "stay", "place", "horizon");

    /** What the answer is wanted as. */
    public enum Form {
        CSV,
        JSON,
        REPORT
    }

    /** Throws if the parameters do not make a question. */
    public Inquiry inquiry() {
        for (var name : parameters.keySet()) {
            if (!NAMES.contains(name)) {
                throw new BadInputException(
                        BadInputException.quoted(name) + " is not a parameter here; use " + Words.list(NAMES));
            }
        }
        var restriction = new Restriction(
                read("from", RestrictionQuery::places).orElseThrow(() -> missing("from", "ZA,BW, or any")),
                read("to", RestrictionQuery::places).orElse(List.of()),
                read("since", LocalDate::parse).orElseThrow(() -> missing("since", "2021-11-26")),
                Restriction.wholeCut(number("cut"), number("tested"), number("sensitivity")));
        return new Inquiry(
                restriction,
                read("horizon", Integer::valueOf).orElse(Inquiry.USUAL_HORIZON),
                read("place", Places::single).orElse(null),
                number("stay"),
                form == Form.REPORT);
    }

    /** The whole computation, which takes up to seconds. */
    public Response answer(Watch watch, Evidence evidence) {
        try {
            var appraisal = Estimator.appraise(watch, evidence, inquiry());
            return appraisal.gains().isEmpty()
                    ? new Response(
                            Response.BAD_REQUEST,
                            new AppraisalText(appraisal).answer().get(0))
                    : new Response(Response.OK, write(List.of(appraisal)));
        } catch (BadInputException e) {
            return new Response(Response.BAD_REQUEST, e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String write(List<Appraisal> appraisals) throws IOException {
        var text = new StringWriter();
        switch (form) {
            case CSV -> AppraisalTable.DELAY.of(appraisals).writeCsv(text);
            case REPORT -> text.write(AppraisalReport.of(appraisals).toJson());
            case JSON -> {
                try (var json = new JsonFactory().createGenerator(text)) {
                    json.writeStartObject();
                    for (var table : AppraisalTable.values()) {
                        json.writeFieldName(Words.of(table));
                        table.of(appraisals).writeJson(json);
                    }
                    json.writeEndObject();
                }
            }
        }
        return text.toString();
    }

    private @Nullable Double number(String name) {
        return read(name, Double::valueOf).orElse(null);
    }

    private <T> Optional<T> read(String name, Function<String, T> parser) {
        var text = parameters.getOrDefault(name, "").strip();
        try {
            return text.isEmpty() ? Optional.empty() : Optional.of(parser.apply(text));
        } catch (NumberFormatException | DateTimeParseException e) {
            throw new BadInputException(BadInputException.quoted(text) + " cannot be read; write "
                            + (e instanceof NumberFormatException ? "a plain number" : "a date as 2021-11-26"))
                    .at(name);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private static List<String> places(String list) {
        return Places.several(List.of(list.split(",")));
    }

    private static BadInputException missing(String name, String example) {
        return new BadInputException(name + " is missing; give it, as in " + name + "=" + example);
    }
}
