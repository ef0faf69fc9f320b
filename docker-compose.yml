# The whole stack on one machine, with the invented example loaded: docker compose up --build
name: landfall

services:
  alertmanager:
    image: prom/alertmanager:v0.28.1
    volumes:
      - ./monitoring/prometheus/alertmanager.yml:/etc/alertmanager/alertmanager.yml:ro
      - alertmanager:/alertmanager
    ports:
      - '127.0.0.1:9093:9093'
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -qO-, 'http://127.0.0.1:9093/-/ready']
      interval: 10s

  connect:
    build:
      context: .
      target: connect
    depends_on:
      landfall:
        condition: service_healthy
    volumes:
      - ./examples/live:/feeds:ro
    ports:
      - '127.0.0.1:8083:8083'
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -qO-, 'http://127.0.0.1:8083/connectors']
      interval: 10s
      start_period: 60s

  grafana:
    image: grafana/grafana:12.1.1
    depends_on:
      prometheus:
        condition: service_healthy
    volumes:
      - ./monitoring/grafana/dashboards:/etc/grafana/dashboards:ro
      - ./monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - grafana:/var/lib/grafana
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
      GF_PLUGINS_PREINSTALL_SYNC: yesoreyeram-infinity-datasource@3.4.1
    ports:
      - '127.0.0.1:3000:3000'
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -qO-, 'http://127.0.0.1:3000/api/health']
      interval: 10s
      start_period: 60s

  kafka:
    image: apache/kafka:4.4.0
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:19093
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: INSIDE://:19092,CONTROLLER://:19093,OUTSIDE://:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,OUTSIDE:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_NODE_ID: '1'
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: '1'
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: '1'
    ports:
      - '127.0.0.1:9092:9092'
    restart: unless-stopped
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'kafka:19092']
      interval: 10s
      timeout: 15s
      start_period: 60s

  landfall:
    build:
      context: .
    depends_on:
      schema-registry:
        condition: service_healthy
    volumes:
      - landfall:/data
    environment:
      LANDFALL_ALERTMANAGER: http://alertmanager:9093
      LANDFALL_ALLOWED_HOSTS: landfall
      LANDFALL_BOOTSTRAP_SERVERS: kafka:19092
      LANDFALL_PUBLIC_URL: http://127.0.0.1:8080
      LANDFALL_SCHEMA_REGISTRY: http://schema-registry:8081
      LANDFALL_TOKEN: ${LANDFALL_TOKEN:-} # Without one, watches cannot be changed over HTTP.
    ports:
      - '127.0.0.1:8080:8080'
    command: [serve, /opt/landfall/examples/invented, --partitions=2]
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -qO-, 'http://127.0.0.1:8080/health/ready']
      interval: 10s
      start_period: 90s
    mem_limit: 2g
    stop_grace_period: 40s

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./monitoring/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    ports:
      - '127.0.0.1:9090:9090'
    restart: unless-stopped
    healthcheck:
      test: [CMD, wget, -qO-, 'http://127.0.0.1:9090/-/ready']
      interval: 10s

  schema-registry:
    image: confluentinc/cp-schema-registry:7.9.2
    depends_on:
      kafka:
        condition: service_healthy
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
    ports:
      - '127.0.0.1:8081:8081'
    restart: unless-stopped
    healthcheck:
      test: [CMD, curl, -fsS, 'http://127.0.0.1:8081/subjects']
      interval: 10s
      start_period: 60s

volumes:
  alertmanager:
  grafana:
  kafka:
  landfall:
  prometheus:
