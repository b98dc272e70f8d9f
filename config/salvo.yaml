# salvo's settings. Copy this folder to ~/.config/salvo, or name it with --config or SALVO_CONFIG.
# The values below are the defaults. Jobs are in jobs/, a file each.

# Keeps all records in PostgreSQL, where several machines can share them, rather than under ~/.local/state/salvo.
# SALVO_STORE_URL overrides it. Give the password in PGPASSWORD, so that it stays out of this file.
#store:
#  url: postgresql://salvo@db.example.org:5432/salvo

history:
  # How many of the newest succeeded runs are kept. Scheduled runs count too.
  finished-runs: 200
  # How long failed and interrupted runs are kept, and so can be resumed.
  unfinished-days: 30
