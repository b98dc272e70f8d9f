# Every hour, notes how full the root file system and that of the current directory are.
command: df -P {folder} | awk 'NR == 2 { print $5, "full" }'
params:
  folder: [/, .]
tag: true
keep-order: true
timeout: 1m # A network mount may hang.
schedule: "@hourly"
