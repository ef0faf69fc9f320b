# Alerts for operators. Landfall sends those about variants and stale feeds itself. docs/operations.md says what to do.
groups:
  - name: landfall
    rules:
      - alert: LandfallDown
        expr: up{job="landfall"} == 0 or absent(up{job="landfall"})
        for: 2m
        labels: { severity: critical }
        annotations: { summary: Landfall cannot be scraped. }
      - alert: LandfallNotRunning
        expr: landfall_streams_state{state="running"} == 0
        for: 10m
        labels: { severity: critical }
        annotations: { summary: Kafka Streams has not been running for 10 minutes. }
      - alert: LandfallFallingBehind
        expr: sum(landfall_lag_records) > 10000
        for: 15m
        labels: { severity: warning }
        annotations: { summary: Input has been waiting for 15 minutes. }
      - alert: LandfallDeadLetters
        # Each instance counts the same topic from its start, so one that has just started is left out.
        expr: max(increase(landfall_dead_letters_total[15m]) and on (instance) process_uptime_seconds > 1200) > 0
        labels: { severity: warning }
        annotations: { summary: Some records could not be used. }
      - alert: LandfallDeliveryFailing
        expr: max by (receiver) (landfall_delivery_failing) == 1 or max by (receiver) (landfall_alerts_undelivered) > 0
        for: 10m
        labels: { severity: critical }
        annotations: { summary: "Alerts cannot be delivered to {{ $labels.receiver }}." }
      - alert: LandfallWatchStale
        expr: max by (watch) (landfall_watch_stale) == 1
        for: 5m
        labels: { severity: critical }
        annotations: { summary: "The results of {{ $labels.watch }} are not up to date." }
      - alert: LandfallPartFailing
        expr: max by (part) (max_over_time(landfall_part_failing[2m])) == 1
        for: 10m
        labels: { severity: critical }
        annotations: { summary: "{{ $labels.part }} keeps failing." }
      - alert: LandfallWatchNotComputed
        expr: max by (watch) (landfall_watch_computed) == 0
        for: 30m
        labels: { severity: warning }
        annotations: { summary: "The watch {{ $labels.watch }} has no results." }
