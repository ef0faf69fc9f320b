# Build the image from the Dockerfile, and push it where your cluster can pull it.
image:
  repository: landfall
  tag: "" # default: the chart's appVersion
  pullPolicy: IfNotPresent
  pullSecrets: []

replicas: 2

kafka:
  bootstrapServers: kafka:9092
  schemaRegistry: http://schema-registry:8081
  topicPrefix: landfall.
  partitions: 6
  standbyReplicas: 1
  # Any setting of Kafka's clients or Kafka Streams. Put secret ones under secretEnv.
  settings: {}

# Other settings, named like the options of landfall serve.
config: {}

# As in watches.yaml, feeds.yaml and a receivers file. One replica at a time polls and delivers.
watches: []
feeds: []
receivers: []

# Variables from existing Secrets, such as LANDFALL_TOKEN: {name: landfall, key: token}. Others that are often needed are
# LANDFALL_KAFKA_SASL_JAAS_CONFIG, LANDFALL_REGISTRY_BASIC_AUTH_USER_INFO and LANDFALL_WEBHOOK_SECRET.
secretEnv: {}

# Existing Secrets to mount at /secrets/<name>, such as a trust store.
secretMounts: []

# Half of the memory limit is the heap.
resources:
  requests: { cpu: "1", memory: 3Gi }
  limits: { memory: 3Gi }

persistence:
  size: 10Gi
  storageClass: ""

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: { type: RuntimeDefault }

securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: { drop: [ALL] }

nodeSelector: {}
tolerations: []

ingress:
  enabled: false
  className: ""
  host: landfall.example.org
  tlsSecret: ""
  annotations: {}

serviceMonitor:
  enabled: false
  labels: {}

prometheusRule:
  enabled: false
  labels: {}

# ConfigMaps for Grafana's sidecar. They expect data sources with the uids prometheus and landfall-api.
dashboards:
  enabled: false
  labels: { grafana_dashboard: "1" }
