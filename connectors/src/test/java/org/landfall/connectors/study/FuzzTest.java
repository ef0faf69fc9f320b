package org.landfall.connectors.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;
import org.landfall.model.survey.Survey;

/** Whatever a file holds, it gives facts or an error for its user, and never any other failure. Each run is seeded. */
class FuzzTest {
    private static final List<String> NAMES = List.of(
            ("location,country,origin,destination,dest_country,variant,lineage,strain,date,start_date,end_date,week,week_ending,month,year,quarter,"
                            + "admissions,cumulative_admissions,weekly admissions 7 days,count,total,Share (%),passengers,seats,population,cases,prevalence,as_of,retracted,"
                            + "province,age_group,sex,note,BA.1,BA.2 count,Other count,Other,DE,FR,TO,")
                    .split(",", -1));
    private static final List<String> CELLS =
            List.of(("GB,US,TX,FRA,Georgia,Texas,World,Europe / Spain,XX,BA.1,Total,Unassigned,0-17,18+,true,"
                            + "2030-01-01,2030-01-08,2030-02-01,2030-W02,2030-02,2030,2030-Q5,2030-01-XX,03/04/2030,13/04/30,1970-01-01,2099-12-31,Mar 2030,W53,47500,"
                            + "0,1,5,53,0.5,1.234,1e12,1e999,-1,<5,<,1-4,50%,%,*,NaN,NA,")
                    .split(",", -1));
    private static final String LETTERS = "0123456789-/.:, WQXTZE%<+e()'\"\t\u00a0\u0663\ud83d";

    @TempDir
    Path folder;

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String mutated(String text, Random random) {
        var changed = new StringBuilder(text);
        for (int edits = random.nextInt(3); edits >= 0; edits--) {
            int at = random.nextInt(changed.length() + 1);
            changed.replace(
                    at,
                    Math.min(changed.length(), at + random.nextInt(2)),
                    String.valueOf(LETTERS.charAt(random.nextInt(LETTERS.length()))));
        }
        return changed.toString();
    }

    /** Returns whether it gave any facts. */
    private boolean survives(String file, String text) throws Exception {
        Files.write(folder.resolve(file), text.getBytes(UTF_8));
        try {
            var study = new StudyReader(new TableReader(ReadOptions.DEFAULT, new Findings()), bytes -> {})
                    .read(new StudyFiles(List.of(folder), null));
            Survey.of(study.facts().locations());
            return study.facts().size() + study.watches().size() > 0;
        } catch (BadInputException e) {
            assertThat(e.getMessage()).as(text).contains(file);
            return false;
        } catch (RuntimeException e) {
            throw new AssertionError("Failed on:\n" + text, e);
        }
    }

    @Test
    void anyCellsUnderKnownHeaders() throws Exception {
        var random = new Random(1);
        var tables = List.of(
                "location,date,admissions,as_of|GB,2030-01-01,5,2030-01-02T10:00",
                "location,year,week,cases|GB,2030,5,5",
                "location,variant,month,count,total,share|GB,A,2030-01,1,5,0.2",
                "origin,month,DE,FR|GB,2030-01,1,<5",
                "location,date,BA.1,Other|GB,2030-01-01,1,5",
                "strain,country,date,lineage|a,Peru,2030-01-01,BA.1",
                "location,date,month,age_group,admissions|GB,2030-01-01,1,0-17,5",
                "location,date,week,cumulative_admissions|GB,2030-01-01,1,5");
        int read = 0;
        for (int run = 0; run < 600; run++) {
            var parts = any(tables, random).split("\\|", 2);
            var text = new StringBuilder(parts[0]);
            for (int row = random.nextInt(8); row >= 0; row--) {
                text.append('\n')
                        .append(Stream.of(parts[1].split(","))
                                .map(cell -> switch (random.nextInt(6)) {
                                    case 0 -> any(CELLS, random);
                                    case 1 -> mutated(cell, random);
                                    default -> cell;
                                })
                                .collect(Collectors.joining(",")));
            }
            read += survives("a.csv", text.toString()) ? 1 : 0;
        }
        assertThat(read).isGreaterThan(200);
    }

    @Test
    void anyHeaderOverAnyCells() throws Exception {
        var random = new Random(2);
        int read = 0;
        for (int run = 0; run < 700; run++) {
            int width = 2 + random.nextInt(7);
            var names = Stream.concat(
                            Stream.of(any(List.of("location", "origin"), random), "date")
                                    .filter(name -> random.nextInt(4) > 0),
                            Stream.generate(() -> any(NAMES, random)))
                    .limit(width)
                    .toList();
            var text = new StringBuilder(
                    random.nextInt(10) == 0 ? mutated(String.join(",", names), random) : String.join(",", names));
            for (int row = random.nextInt(6); row > 0; row--) {
                text.append('\n')
                        .append(names.stream()
                                .map(name -> random.nextInt(4) == 0
                                        ? any(CELLS, random)
                                        : name.matches("location|origin|country|dest.*")
                                                ? any(List.of("GB", "FR"), random)
                                                : name.contains("date") ? "2030-01-01" : "1")
                                .collect(Collectors.joining(",")));
            }
            read += survives("a.csv", text.toString()) ? 1 : 0;
        }
        assertThat(read).isGreaterThan(25);
    }

    @Test
    void anyWatch() throws Exception {
        var random = new Random(3);
        var fields = List.of(
                "origins",
                "start",
                "end",
                "preset",
                "thresholds",
                "presence_thresholds",
                "aliases",
                "parameters",
                "surveillance",
                "horizon_days",
                "hospitalised_fraction_range",
                "mobility_scale");
        var values = Stream.concat(
                        CELLS.stream(),
                        Stream.of(
                                "[]",
                                "[GB, 1]",
                                "[0.5]",
                                "{}",
                                "{US: {border: 0.1}}",
                                "{a: b}",
                                "any",
                                "null",
                                "[[1]]",
                                "1/0",
                                ".inf",
                                "alpha-2020",
                                "['*']"))
                .toList();
        int read = 0;
        for (int run = 0; run < 1500; run++) {
            var text = "- id: w\n  variant: V\n  " + any(fields, random) + ": " + any(values, random) + "\n";
            read += survives("watches.yaml", random.nextInt(3) == 0 ? mutated(text, random) : text) ? 1 : 0;
        }
        assertThat(read).isGreaterThan(50);
    }
}
