#!/usr/bin/env bash
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of the array that submit.sh makes. Slurm sends SIGTERM before it requeues a task, and fastkin then saves its checkpoint.
set -euo pipefail
name=$1/shard-$SLURM_ARRAY_TASK_ID

# The shell waits for fastkin to save, instead of leaving at the signal.
trap : TERM
"$FASTKIN" "${@:3}" --shard "$SLURM_ARRAY_TASK_ID/$2" --checkpoint "$name.checkpoint" --threads "${SLURM_CPUS_PER_TASK:-1}" > "$name.partial"
mv "$name.partial" "$name.json"
