{{- $name := include "landfall.name" . }}
{{- $service := printf "%s.%s" $name .Release.Namespace }}
{{- $config := dict
      "bootstrap-servers" .Values.kafka.bootstrapServers
      "schema-registry" .Values.kafka.schemaRegistry
      "topic-prefix" .Values.kafka.topicPrefix
      "partitions" .Values.kafka.partitions
      "allowed-hosts" (list $name $service (printf "%s.svc" $service) (printf "%s.svc.cluster.local" $service))
      "kafka" (merge (deepCopy .Values.kafka.settings) (dict "num.standby.replicas" .Values.kafka.standbyReplicas)) }}
{{- if .Values.ingress.enabled }}
{{- $_ := set $config "public-url" (printf "%s://%s" (empty .Values.ingress.tlsSecret | ternary "http" "https") .Values.ingress.host) }}
{{- end }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}
  labels: {{- include "landfall.labels" . | nindent 4 }}
data:
  config.yaml: | {{- toYaml (mergeOverwrite $config .Values.config) | nindent 4 }}
  watches.yaml: | {{- toYaml .Values.watches | nindent 4 }}
  feeds.yaml: | {{- toYaml .Values.feeds | nindent 4 }}
  receivers.yaml: | {{- toYaml .Values.receivers | nindent 4 }}
