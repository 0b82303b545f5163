# An endless run on Apache Kafka, with its dashboard at http://127.0.0.1:8080. See docs/operations.md.
x-service: &service
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    kafka: {condition: service_healthy}
  healthcheck:
    test: [CMD, curl, -fsS, "http://127.0.0.1:8080/health"]
    interval: 10s
    timeout: 5s
    retries: 12

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data", "./docker/start-kafka.sh:/start-kafka.sh:ro"]
    # The image's own command, behind a guard against losing a commit on a restart.
    command: [sh, /start-kafka.sh, /etc/kafka/docker/run]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # A hundred years. By default Kafka forgets how far a stopped service has read after 7 days.
      KAFKA_OFFSETS_RETENTION_MINUTES: 52560000
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, api-versions, --bootstrap-server, "localhost:19092"]
      interval: 10s
      timeout: 20s
      retries: 12

  publisher:
    <<: *service
    volumes: ["./examples:/var/lib/lookahead/examples:ro"]
    command: publish examples/live.yaml --run-id live --speed 3600 --bootstrap kafka:19092 --http-host 0.0.0.0 --http-port 8080

  # Follows the folder examples/desk-feed on the wall clock. It starts only when it is named: see docs/live.md.
  desk:
    <<: *service
    profiles: [desk]
    volumes: ["./examples:/var/lib/lookahead/examples:ro"]
    command: publish examples/desk.yaml --run-id desk --bootstrap kafka:19092 --http-host 0.0.0.0 --http-port 8080

  # These two need no volume: a new container restores its state from Kafka.
  controller:
    <<: *service
    command: control --state-dir state --bootstrap kafka:19092 --http-host 0.0.0.0 --http-port 8080

  settlement:
    <<: *service
    command: settle --state-dir state --bootstrap kafka:19092 --http-host 0.0.0.0 --http-port 8080

  dashboard:
    <<: *service
    ports: ["127.0.0.1:8080:8080"]
    command: dashboard --bootstrap kafka:19092 --host 0.0.0.0 --port 8080

volumes:
  kafka:
