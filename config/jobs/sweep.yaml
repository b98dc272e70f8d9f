# A parameter sweep to start from. It has no schedule: `salvo run --job sweep`, or with `-p seed=1..20` for more.
command: echo train --lr {lr} --seed {seed}
params:
  lr: [0.1, 0.01]
  seed: 1..3
keep-order: true
retries: 1
