# Every night, reads each archive under the current directory to its end, and fails on a damaged one.
# To work elsewhere, add a line such as `chdir: /srv/backups`.
command: find . -xdev -type f -name '*.'{kind} -exec gzip --test '{{}}' +
params:
  kind: [gz, tgz]
timeout: 4h
schedule: "30 2 * * *"
catch-up: last # A machine that was off at night does it once it is on.
