services:
  swabwise:
    build:
      context: .
      args:
        REQUIREMENTS: requirements-dask.txt
    image: swabwise:local
    ports:
      - "127.0.0.1:8050:8050"
    environment:
      SWABWISE_PREFIX: ${SWABWISE_PREFIX:-}
      SWABWISE_LANGUAGE: ${SWABWISE_LANGUAGE:-}
      SWABWISE_SCHEDULER: ${SWABWISE_SCHEDULER:-}
      SWABWISE_DATA_MIRROR: ${SWABWISE_DATA_MIRROR:-}
      SWABWISE_SITUATION: ${SWABWISE_SITUATION:+/app/situation.json}
      WEB_CONCURRENCY: ${WEB_CONCURRENCY:-}
    volumes:
      - data:/app/data
      # The variable names a file on the host. Without one, an empty device stands in, unread.
      - type: bind
        source: ${SWABWISE_SITUATION:-/dev/null}
        target: /app/situation.json
        read_only: true
    restart: unless-stopped

  # Whoever can reach a Dask scheduler can run code on it, so it publishes no port.
  scheduler: &cluster
    profiles: [dask]
    image: swabwise:local
    pull_policy: never
    depends_on: [swabwise]
    restart: unless-stopped
    healthcheck:
      disable: true
    command: [dask, scheduler, --host, scheduler, --no-dashboard]

  worker:
    <<: *cluster
    depends_on: [scheduler]
    command: [sh, -c, 'exec swabwise worker --scheduler tcp://scheduler:8786 --host "$$(hostname)"']

volumes:
  data:
