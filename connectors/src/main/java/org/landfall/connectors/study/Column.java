package org.landfall.connectors.study;

import java.util.List;
import java.util.Locale;
import org.landfall.connectors.table.Header;
import org.landfall.model.fact.Kind;

/** What a column of a file of facts can be, and the names that it may go by, best first. */
public enum Column {
    LOCATION(
            "location location_code iso_code iso2 iso3 iso_alpha2 iso_alpha3 country_code iso geo country country_name location_name entity region place"),
    ORIGIN("origin origin_code origin_country from_country source_country departure_country from"),
    DESTINATION("destination destination_code destination_country to_country arrival_country dest to"),
    VARIANT("variant variant_name lineage pango_lineage clade"),
    START_DATE("start_date period_start date_start date_from from_date start"),
    END_DATE("end_date period_end date_end date_to to_date end"),
    WEEK_START("week_start week_start_date week_starting week_beginning week_commencing"),
    WEEK_END("week_end week_end_date week_ending week_ending_date"),
    DATE("date admission_date collection_date specimen_date sample_date day period time_period"),
    WEEK("year_week iso_year_week iso_week mmwr_week mmwr_year_week epi_week week week_number"),
    MONTH("year_month month"),
    YEAR("iso_year mmwr_year epi_year year"),
    ADMISSIONS(
            "admissions hospital_admissions new_admissions new_hospital_admissions hosp_admissions daily_admissions hospitalisations hospitalizations"),
    VARIANT_COUNT("variant_count variant_sequences num_sequences sequences detections count"),
    PROPORTION("proportion share frequency fraction"),
    TOTAL_COUNT("total_count total_sequences num_sequences_total number_sequenced sample_count sample_size total"),
    TRAVELLERS("travellers travelers passengers pax trips"),
    SEATS("seats seat_capacity available_seats"),
    POPULATION("population total_population inhabitants pop"),
    CASES("cases new_cases reported_cases confirmed_cases daily_cases weekly_cases"),
    PREVALENCE("prevalence infection_prevalence"),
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
