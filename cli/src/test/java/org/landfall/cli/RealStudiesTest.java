package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.connectors.study.FactTable;
import org.landfall.connectors.study.Study;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.study.StudyReader;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.infection.Infections;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Watch;
import org.landfall.testing.Folders;

/** The nowcast on the real studies. These print the figures in docs/validation.md, and hold them to their targets. */
class RealStudiesTest {
    @TempDir
    Path folder;

    private static Study read(String name) throws IOException {
        return new StudyReader(new TableReader(ReadOptions.DEFAULT, new Findings()), bytes -> {})
                .read(new StudyFiles(List.of(Folders.shared("data/" + name)), null));
    }

    @Test
    void firstArrivalMatchesTheIndependentImplementationAndRisesWithTransmissibility() throws IOException {
        var watch =
                "- {id: s%s, variant: Alpha, origins: [GB], start: 2020-09-22, end: 2020-12-07, preset: alpha-2020, parameters: {share_method: first-arrival, transmissibility_ratio: %<s}}\n";
        var watches = Files.writeString(
                folder.resolve("w.yaml"), watch.formatted(1.25) + watch.formatted(1.5) + watch.formatted(1.75));
        var ours = Folders.rows(Cli.estimate(Folders.shared("data/alpha-uk-2020"), "--watches", watches)
                        .resolve("shares.csv"))
                .stream()
                .collect(Collectors.toMap(
                        row -> row.getField("watch") + row.getField("location") + row.getField("date"), row -> row));

        assertThat(Folders.rows(Folders.shared("expected/alpha-first-arrival.csv")))
                .isNotEmpty()
                .allSatisfy(row -> Stream.of("share", "prevalence_per_100k").forEach(column -> {
                    double theirs = Folders.number(row, column);
                    assertThat(Folders.number(
                                    ours.get("s1.5" + row.getField("location") + row.getField("date")), column))
                            .isCloseTo(theirs, within(Math.max(1e-9, 1e-6 * theirs)));
                }));
        var cyprus = Stream.of("1.25", "1.5", "1.75")
                .map(ratio -> Folders.number(ours.get("s" + ratio + "CY2020-12-07"), "share"))
                .toList();
        System.out.println("First-arrival share in Cyprus on 2020-12-07: " + cyprus);
        assertThat(cyprus).isSorted().doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"alpha-uk-2020", "omicron-za-2021"})
    void theNowcastBeatsHoldingFlatByAQuarterAndCoversTheOutcome(String study) throws IOException {
        var run = Cli.succeed("backtest", Folders.shared("data/" + study), "--out", folder);
        System.out.println(run.out());
        var score = Folders.rows(folder.resolve("summary.csv")).get(0);

        assertThat(Folders.number(score, "mean_absolute_error"))
                .isLessThan(0.75 * Folders.number(score, "flat_mean_absolute_error"));
        assertThat(Folders.number(score, "coverage")).isGreaterThanOrEqualTo(0.85);
        assertThat(run.err()).contains("100%");
        var presence = Folders.rows(folder.resolve("summary.csv")).get(2);
        // On Alpha, misdated sequences from the autumn put presence ahead of the confirmations: see docs/validation.md.
        assertThat(Folders.number(presence, "brier_score"))
                .isLessThan(study.startsWith("omicron") ? Folders.number(presence, "risk_brier_score") : 0.4);
        assertThat(Folders.rows(folder.resolve("alerts.csv")))
                .filteredOn(row -> !row.getField("lead_days").isEmpty())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(LocalDate.parse(row.getField("fired_on"))
                                .plusDays(Long.parseLong(row.getField("lead_days"))))
                        .isEqualTo(row.getField("first_detection")));
    }

    @ParameterizedTest
    @CsvSource({"alpha-uk-2020, 2021-02-10, 19.5", "omicron-za-2021, 2022-01-02, 18.1"})
    void aCountrysShareIsFoundWithItsOwnSequencesHidden(String name, LocalDate date, double target) throws IOException {
        var study = read(name);
        var given = study.watches().get(0);
        var watch = new Watch(
                "w",
                given.variant(),
                List.of(),
                given.origins(),
                given.start(),
                date,
                given.preset(),
                List.of(),
                List.of(),
                Map.of(),
                Map.of());
        var facts = new ArrayList<Fact>();
        study.facts().forEach(facts::add);
        int day = Days.day(date);
        var errors = new ArrayList<Double>();
        for (var place : Evidence.of(watch, study.facts().locations()).places()) {
            var seen = place.shares().stream()
                    .filter(share -> share.days().contains(day) && share.sampleSize() >= 10)
                    .findFirst();
            if (seen.isPresent()
                    && !place.admissions().isEmpty()
                    && !watch.origins().contains(place.location())) {
                var known = new FactTable();
                facts.stream()
                        .filter(fact -> fact.subject().kind() != Kind.SEQUENCES
                                || (!fact.subject().location().equals(place.location())
                                        && fact.report().period().last() <= day - 14))
                        .forEach(known::add);
                var share = new Study(known, List.of(watch))
                        .estimates(null)
                        .get(0)
                        .only(Set.of(place.location()))
                        .shares()
                        .get(0);
                errors.add(100
                        * Math.abs(share.share().value().on(day) - seen.get().value()));
            }
        }
        double error = errors.stream().mapToDouble(each -> each).average().orElseThrow();
        System.out.printf("%s with own sequences hidden: %.1f points over %d countries%n", name, error, errors.size());

        assertThat(errors).hasSizeGreaterThanOrEqualTo(20);
        assertThat(error).isLessThanOrEqualTo(target);
    }

    @Test
    void onTheOmicronStudyNoCountryIsShownAgainstItsOwnEvidence() throws IOException {
        var date = LocalDate.of(2021, 12, 15);
        var estimate = read("omicron-za-2021").estimates(date).get(0);
        int day = Days.day(date);
        var presence = estimate.presence().stream()
                .collect(Collectors.toMap(
                        PresenceCurve::location,
                        place -> place.probability().value().on(day)));
        var sequenced = estimate.shares().stream()
                .filter(share -> share.sequences().stream().anyMatch(seen -> seen.share() > 0))
                .map(ShareCurve::location);
        var common = estimate.shares().stream()
                .filter(share -> share.share().value().on(day) > 0.1)
                .map(ShareCurve::location);

        assertThat(sequenced).hasSizeGreaterThan(60).contains("SK", "DK").allMatch(place -> presence.get(place) >= 0.5);
        assertThat(common).isNotEmpty().allMatch(place -> presence.get(place) >= 0.5);
    }

    @Test
    void theWorldsStoppedAndPartialAdmissionsArePassedOver() throws IOException {
        var world = Folders.shared("data/world");
        var files = Stream.of("admissions.csv", "cases.csv", "populations.csv", "known/Gamma.csv")
                .map(world::resolve)
                .toList();
        var facts = new StudyReader(new TableReader(ReadOptions.DEFAULT, new Findings()), bytes -> {})
                .read(new StudyFiles(files, null))
                .facts();

        var estimate = new Study(facts, List.of(Watch.of("w", "Gamma")))
                .estimates(LocalDate.of(2021, 3, 28))
                .get(0);

        var sources = estimate.presence().stream()
                .collect(Collectors.toMap(PresenceCurve::location, PresenceCurve::infections));
        assertThat(sources)
                .containsEntry("BR", Infections.Source.CASES)
                .containsEntry("GB", Infections.Source.ADMISSIONS);
        assertThat(sources.get("AU")).isNotEqualTo(Infections.Source.ADMISSIONS);
    }

    @Test
    void theAlphaStudysStraysMarkTheAlertsThatRestOnThem() throws IOException {
        var study = Folders.copy(Folders.shared("data/alpha-uk-2020"), folder.resolve("study"));
        Folders.edit(
                study.resolve("mobility.csv"),
                csv -> csv.replaceAll("(?m)^GB,", "RO,").replace("2020-09-01", "2020-08-01"));
        Files.writeString(
                study.resolve("watches.yaml"),
                "- {id: w, variant: Alpha, origins: [RO], start: 2020-08-10, end: 2020-09-30, preset: alpha-2020}");
        var run = Cli.succeed("estimate", study, "--out", folder);

        assertThat(run.err()).contains("stray sequences of Alpha", "Romania (2020-08-16 to 2020-08-22)");
        assertThat(Folders.rows(folder.resolve("crossings.csv")))
                .hasSizeGreaterThan(10)
                .allMatch(row -> row.getField("caveat").equals("stray-sequences"));
    }
}
