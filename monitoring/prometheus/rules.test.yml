rule_files: [rules.yml]
tests:
  - name: a short restart is quiet, and a long outage is not
    interval: 1m
    input_series:
      - { series: 'up{job="landfall",instance="a"}', values: 1 0 1 0x10 }
      - { series: 'landfall_streams_state{state="running"}', values: 1 0 1 0x15 }
    alert_rule_test:
      - { eval_time: 2m, alertname: LandfallDown }
      - { eval_time: 9m, alertname: LandfallNotRunning }
      - eval_time: 6m
        alertname: LandfallDown
        exp_alerts:
          - exp_labels: { severity: critical, job: landfall, instance: a }
            exp_annotations: { summary: Landfall cannot be scraped. }
      - eval_time: 14m
        alertname: LandfallNotRunning
        exp_alerts:
          - exp_labels: { severity: critical, state: running }
            exp_annotations: { summary: Kafka Streams has not been running for 10 minutes. }
  - name: old dead letters read at the start are quiet, and new ones are not
    interval: 1m
    input_series:
      - { series: 'landfall_dead_letters_total{instance="a"}', values: 0 7x30 8x5 }
      - { series: 'process_uptime_seconds{instance="a"}', values: 0+60x40 }
    alert_rule_test:
      - { eval_time: 5m, alertname: LandfallDeadLetters }
      - { eval_time: 25m, alertname: LandfallDeadLetters }
      - eval_time: 34m
        alertname: LandfallDeadLetters
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: Some records could not be used. }
  - name: trouble must last
    interval: 1m
    input_series:
      - { series: landfall_lag_records, values: 50000x40 }
      - { series: 'landfall_delivery_failing{receiver="desk"}', values: 1x40 }
      - { series: 'landfall_watch_computed{watch="w"}', values: 0x40 }
    alert_rule_test:
      - { eval_time: 9m, alertname: LandfallFallingBehind }
      - { eval_time: 9m, alertname: LandfallDeliveryFailing }
      - { eval_time: 9m, alertname: LandfallWatchNotComputed }
      - eval_time: 35m
        alertname: LandfallFallingBehind
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: Input has been waiting for 15 minutes. }
      - eval_time: 35m
        alertname: LandfallDeliveryFailing
        exp_alerts:
          - exp_labels: { severity: critical, receiver: desk }
            exp_annotations: { summary: Alerts cannot be delivered to desk. }
      - eval_time: 35m
        alertname: LandfallWatchNotComputed
        exp_alerts:
          - exp_labels: { severity: warning, watch: w }
            exp_annotations: { summary: The watch w has no results. }
  - name: faults must last too
    interval: 1m
    input_series:
      - { series: 'landfall_watch_stale{watch="w"}', values: 1x20 }
      - { series: 'landfall_part_failing{part="follow-folder"}', values: 1x20 }
    alert_rule_test:
      - { eval_time: 4m, alertname: LandfallWatchStale }
      - { eval_time: 9m, alertname: LandfallPartFailing }
      - eval_time: 15m
        alertname: LandfallWatchStale
        exp_alerts:
          - exp_labels: { severity: critical, watch: w }
            exp_annotations: { summary: The results of w are not up to date. }
      - eval_time: 15m
        alertname: LandfallPartFailing
        exp_alerts:
          - exp_labels: { severity: critical, part: follow-folder }
            exp_annotations: { summary: follow-folder keeps failing. }
