# Add your own mail, chat or pager settings to these receivers.
route:
  receiver: operators
  group_by: [alertname]
  routes:
    - receiver: analysts
      matchers: ['alertname =~ "LandfallThreshold|LandfallFeedStale"']
      group_by: [alertname, watch, state]
      repeat_interval: 120h
receivers:
  - name: operators
  - name: analysts
