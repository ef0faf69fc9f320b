- id: schools-reopen
  school_closing: -3
  from: 2025-02-03
- id: lockdown
  work: 0.6
  community: 0.5
  school_closing: 1
