{{- $name := include "landfall.name" . }}
{{- if .Values.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ $name }}
  labels: {{- merge (include "landfall.labels" . | fromYaml) .Values.serviceMonitor.labels | toYaml | nindent 4 }}
spec:
  # The rules and dashboards look for job="landfall".
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels: {{- include "landfall.selector" . | nindent 6 }}
      app.kubernetes.io/component: pods
  endpoints:
    - port: http
      path: /metrics
      {{- with .Values.secretEnv.LANDFALL_TOKEN }}
      authorization:
        credentials: { name: {{ .name | quote }}, key: {{ .key | quote }} }
      {{- end }}
{{- end }}
{{- if .Values.prometheusRule.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ $name }}
  labels: {{- merge (include "landfall.labels" . | fromYaml) .Values.prometheusRule.labels | toYaml | nindent 4 }}
spec: {{- .Files.Get "files/rules.yml" | nindent 2 }}
{{- end }}
{{- if .Values.dashboards.enabled }}
{{- range list "surveillance" "variants" "operations" }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}-{{ . }}
  labels: {{- merge (include "landfall.labels" $ | fromYaml) $.Values.dashboards.labels | toYaml | nindent 4 }}
data:
  landfall-{{ . }}.json: | {{- $.Files.Get (printf "files/%s.json" .) | nindent 4 }}
{{- end }}
{{- end }}
