# docs/operation.md tells how to use this. It has no default secret: put POSTGRES_PASSWORD in a file called .env.

x-tare: &tare
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 35s
  # Any other setting of docs/settings.md goes in .env too.
  env_file: .env
  environment:
    DATABASE_URL: postgresql://tare@postgres:5432/tare
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    HOST: 0.0.0.0
    PORT: "3000"
    TARE_URL: ${TARE_URL:-}
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: tare
      POSTGRES_DB: tare
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=tare", "--dbname=tare"]
      interval: 5s
      timeout: 5s
      retries: 20

  server:
    <<: *tare
    command: ["serve", "--no-worker"]
    ports:
      - "${TARE_PUBLISH:-127.0.0.1:3000}:3000"

  # More of them: docker compose up --detach --scale worker=4
  worker:
    <<: *tare
    command: ["worker", "--health"]

volumes:
  postgres:
