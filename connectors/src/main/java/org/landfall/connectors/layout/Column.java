package org.landfall.connectors.layout;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.connectors.table.Header;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Kind;

/** What a column of a file of facts can be, and the names that it may go by, best first. */
public enum Column {
    LOCATION(
            "location location_code iso_code iso2 iso3 iso_alpha2 iso_alpha3 country_code iso geo country country_name location_name entity region place country_territory_code geo_location jurisdiction area_name area geography state state_name state_code province"),
    ORIGIN(
            "origin_country origin_country_code from_country source_country departure_country origin_country_name origin origin_code from origin_airport"),
    DESTINATION(
            "destination_country dest_country destination_country_code dest_country_code to_country arrival_country destination_country_name dest_country_name destination destination_code dest to destination_airport"),
    VARIANT(
            "variant variant_name lineage pango_lineage clade pangolin_lineage nextclade_pango nextstrain_clade clade_nextstrain variant_code"),
    START_DATE("start_date period_start date_start date_from from_date start period_start_date"),
    END_DATE("end_date period_end date_end date_to to_date end period_end_date"),
    WEEK_START("week_start week_start_date week_starting week_beginning week_commencing week_from week_of"),
    WEEK_END("week_end week_end_date week_ending week_ending_date"),
    DATE(
            "date admission_date collection_date specimen_date sample_date day period time_period target_date target_end_date date_reported date_collected sample_collection_date datum fecha"),
    WEEK("year_week iso_year_week iso_week mmwr_week mmwr_year_week epi_week week week_number"),
    MONTH("year_month month"),
    YEAR("iso_year mmwr_year epi_year year"),
    ADMISSIONS(
            "admissions hospital_admissions new_admissions new_hospital_admissions hosp_admissions daily_admissions new_hospitalisations new_hospitalizations new_in"),
    VARIANT_COUNT(
            "variant_count variant_sequences num_sequences sequences detections count variant_cases specimens observation oracle_value"),
    PROPORTION(
            "proportion share frequency fraction percent percentage pct share_percent share_pct variant_percent percent_variant perc_sequences"),
    TOTAL_COUNT("total_count total_sequences num_sequences_total number_sequenced sample_count sample_size total"),
    TRAVELLERS("travellers travelers passengers pax trips"),
    SEATS("seats seat_capacity available_seats"),
    POPULATION("population total_population inhabitants pop"),
    CASES("cases new_cases reported_cases confirmed_cases daily_cases weekly_cases"),
    PREVALENCE("prevalence infection_prevalence prevalence_percent prevalence_pct"),
    PREVALENCE_PER_100K("prevalence_per_100k prevalence_per_100000 infected_per_100k"),
    REPORTED_AT("reported_at as_of as_of_date"),
    RETRACTED("retracted");

    private final String names;

    Column(String names) {
        this.names = names;
    }

    /** Its name in a clean file. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int in(Header header) {
        return header.find(names.split(" "));
    }

    /** Every column of a header that goes by one of its names, best first. */
    public IntStream candidatesIn(Header header) {
        return Stream.of(names.split(" ")).mapToInt(header::find).filter(index -> index != Header.ABSENT);
    }

    /** The one that a user names in the settings: by its label, or by any other of its names. */
    public static Column named(String name) {
        var header = new Header(List.of(name));
        return Stream.of(values())
                .filter(column -> header.hasAll(column.label()))
                .findFirst()
                .or(() -> Stream.of(values())
                        .filter(column -> column.in(header) != Header.ABSENT)
                        .findFirst())
                .orElseThrow(() -> new BadInputException(
                        BadInputException.quoted(name) + " is not a column that Landfall reads; use one of "
                                + Stream.of(values()).map(Column::label).collect(Collectors.joining(", "))));
    }

    boolean holdsPlaces() {
        return this == LOCATION || this == ORIGIN || this == DESTINATION;
    }

    /** The columns that can hold a kind's figure. */
    static List<Column> figures(Kind kind) {
        return switch (kind) {
            case ADMISSIONS -> List.of(ADMISSIONS);
            case SEQUENCES -> List.of(VARIANT_COUNT, PROPORTION);
            case MOBILITY -> List.of(TRAVELLERS);
            case SEATS -> List.of(SEATS);
            case POPULATIONS -> List.of(POPULATION);
            case CASES -> List.of(CASES);
            case PREVALENCE -> List.of(PREVALENCE, PREVALENCE_PER_100K);
        };
    }

    /** The columns that say what a kind's figure is about. */
    static List<Column> subject(Kind kind) {
        return switch (kind) {
            case ADMISSIONS, POPULATIONS, CASES, PREVALENCE -> List.of(LOCATION);
            case SEQUENCES -> List.of(LOCATION, VARIANT);
            case MOBILITY, SEATS -> List.of(ORIGIN, DESTINATION);
        };
    }
}
