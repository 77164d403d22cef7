# docker compose up --detach
# docker compose run --rm bulino index /exports
services:
  bulino:
    build: .
    init: true
    restart: unless-stopped
    environment:
      BULINO_OPENSEARCH_URL: http://opensearch:9200
    ports:
      - "${CATALOGUE_PORT:-8000}:8000"
    volumes:
      - "${EXPORTS_FOLDER:-./exports}:/exports:ro"
    networks: [default, engine]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    depends_on:
      opensearch:
        condition: service_healthy
    logging: &bounded-logs
      driver: local

  opensearch:
    image: opensearchproject/opensearch:3.9.0
    restart: unless-stopped
    environment:
      discovery.type: single-node
      action.auto_create_index: "false"
      # The usual percentages block all writes on a large disk that still has gigabytes free.
      cluster.routing.allocation.disk.watermark.low: 1gb
      cluster.routing.allocation.disk.watermark.high: 500mb
      cluster.routing.allocation.disk.watermark.flood_stage: 200mb
      OPENSEARCH_JAVA_OPTS: "-Xms${ENGINE_HEAP_MB:-1024}m -Xmx${ENGINE_HEAP_MB:-1024}m"
      # No password: the port is unpublished, on a network that only Bulino shares.
      DISABLE_SECURITY_PLUGIN: "true"
      DISABLE_INSTALL_DEMO_CONFIG: "true"
    volumes:
      - catalogue:/usr/share/opensearch/data
    networks: [engine]
    ulimits:
      nofile: 65536
    healthcheck:
      test:
        - CMD
        - curl
        - --fail
        - --silent
        - http://127.0.0.1:9200/_cluster/health?wait_for_status=yellow&timeout=3s
      interval: 10s
      timeout: 5s
      retries: 6
      start_period: 120s
    logging: *bounded-logs

networks:
  engine:
    internal: true

volumes:
  catalogue:
