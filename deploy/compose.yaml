# POSTGRES_PASSWORD=... docker compose -f deploy/compose.yaml up --build
name: millwright

services:
  millwright:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - '3000:3000'
    environment:
      DATABASE_URL: postgres://millwright:${POSTGRES_PASSWORD:?Set a password of letters and digits}@postgres/millwright
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    command: -c shared_buffers=256MB -c work_mem=16MB -c random_page_cost=1.1
    environment:
      POSTGRES_USER: millwright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username millwright
      interval: 5s
      retries: 20

volumes:
  data:
  postgres:
