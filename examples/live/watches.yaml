# Change the variant and the start to the question that you have. A watch spans at most 730 days.
- id: xfg
  variant: XFG
  aliases: [XFG.*, 25C] # the ECDC uses Pango's names, and Nextstrain its own clades
  origins: any
  start: 2025-03-01
  preset: omicron-2021 # from 2021: fewer cases are admitted now, so set hospitalised_fraction if you know it
