# Public sources, for ./landfall serve examples/live. The parsers have been tested on samples of each, but these
# addresses have not been called. Try ./landfall check examples/live first, and mind each publisher's terms.

- id: england-admissions
  format: ukhsa
  url: https://api.ukhsa-dashboard.data.gov.uk/themes/infectious_disease/sub_themes/respiratory/topics/COVID-19/geography_types/Nation/geographies/England/metrics/COVID-19_healthcare_admissionByDay
  location: GB # England stands in for the United Kingdom, so its admissions are about a sixth too low.
  since: 2024-06-01
  every: 12h
  stale_after: 70d

- id: us-admissions
  format: cdc-nhsn
  url: https://data.cdc.gov/resource/ua7e-t2fy.json
  only: [US]
  since: 2024-06-01
  every: 12h

- id: europe-admissions
  format: ecdc-erviss
  url: https://raw.githubusercontent.com/EU-ECDC/Respiratory_viruses_weekly_data/main/data/nonSentinelSeverity.csv
  since: 2024-06-01
  every: 12h

- id: europe-variants
  format: ecdc-erviss
  url: https://raw.githubusercontent.com/EU-ECDC/Respiratory_viruses_weekly_data/main/data/variants.csv
  since: 2024-06-01
  every: 12h

# Only countries that the ECDC does not cover, so that no sequence is counted twice.
- id: open-sequences
  format: nextstrain
  url: https://data.nextstrain.org/files/workflows/forecasts-ncov/open/nextstrain_clades/global.tsv.gz
  only: [GB, US]
  since: 2024-06-01
  every: 1d

- id: air-passengers
  format: eurostat
  url: https://ec.europa.eu/eurostat/api/dissemination/sdmx/2.1/data/avia_paocc?format=TSV&compressed=true&startPeriod=2024-06
  every: 7d
