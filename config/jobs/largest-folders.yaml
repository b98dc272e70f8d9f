# On Monday mornings, lists the ten largest folders under the current directory, in MiB.
command: du -xm -d 2 . | sort -rn | sed 10q
timeout: 30m
schedule: "0 7 * * MON"
timezone: UTC
