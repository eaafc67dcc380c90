# Needs the `slurm` extra. See docs/cluster.md.
executor: slurm
jobs: 100
latency-wait: 30
# Polling with sacct hangs on a cluster that keeps no accounts.
slurm-status-command: squeue
# Each chunk of an ensemble is a Slurm job. Jobs that take seconds share one.
groups:
  - sweep=sweeps
  - claims=sweeps
  - figure=figures
  - diagram=figures
  - readings=readings
  - doubts=readings
  - conclusions=conclusions
  - robustness=joins
group-components:
  - sweeps=5
  - figures=20
  - readings=5
  - conclusions=5
  - joins=5
# The most that one group runs side by side.
cores: 2
resources:
  - mem_mb=2000
set-resource-scopes:
  - mem_mb=local

# As in the default profile.
scheduler: greedy
rerun-triggers: mtime
max-checksum-file-size: 1B
rerun-incomplete: true
nolock: true
