{{- define "landfall.name" -}}
{{- (contains "landfall" .Release.Name | ternary .Release.Name (printf "%s-landfall" .Release.Name)) | trunc 50 | trimSuffix "-" -}}
{{- end -}}

{{- define "landfall.selector" -}}
app.kubernetes.io/name: landfall
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "landfall.labels" -}}
{{ include "landfall.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}
