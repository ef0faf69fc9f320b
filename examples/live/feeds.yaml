# Public sources, for ./landfall serve examples/live. The tests run this folder against stand-ins on loopback, but these
# addresses have not been called. Try ./landfall check examples/live first, and mind each publisher's terms.

# All that is needed. The radar finds the variants to watch, and travel is modelled.
- id: open-sequences
  format: nextstrain
  url: https://data.nextstrain.org/files/workflows/forecasts-ncov/open/nextstrain_clades/global.tsv.gz
  every: 1d
  max_loss: 0.5 # A country with few recent sequences drops out of the file, with all its rows.

# The rest make the answer better, and it is given without any of them.
- id: clades # so that a watch on a clade follows its descendants
  format: clade-hierarchy
  url: https://raw.githubusercontent.com/nextstrain/ncov/master/defaults/clade_hierarchy.tsv
  every: 1d
  optional: true

- id: us-admissions
  format: cdc-nhsn
  url: https://data.cdc.gov/resource/ua7e-t2fy.json
  only: [US]
  every: 12h
  optional: true

- id: europe-admissions
  format: ecdc-erviss
  url: https://raw.githubusercontent.com/EU-ECDC/Respiratory_viruses_weekly_data/main/data/nonSentinelSeverity.csv
  every: 12h
  optional: true
