# docker compose -f docker/compose.yaml up --build -d

# The volumes are named after the project, which would otherwise be "docker", after this folder.
name: salvo

services:
  salvo:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: salvo
    restart: unless-stopped
    # Longer than any job's kill-after, so that salvo can record the tasks that it ends.
    stop_grace_period: 30s
    environment:
      # For the log, and for jobs without a timezone.
      TZ: ${TZ:-UTC}
    volumes:
      - ../config:/etc/salvo:ro
      - state:/var/lib/salvo
      - work:/work
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  state:
  work:
