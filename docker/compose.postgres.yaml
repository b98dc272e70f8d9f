# Moves the records to PostgreSQL. With POSTGRES_PASSWORD set:
# docker compose -f docker/compose.yaml -f docker/compose.postgres.yaml up --build -d
services:
  salvo:
    environment:
      SALVO_STORE_URL: postgresql://salvo@postgres:5432/salvo
      PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD to a password of your own}
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: salvo
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD to a password of your own}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=salvo]
      interval: 5s
      retries: 12

volumes:
  database:
