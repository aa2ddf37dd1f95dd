#!/usr/bin/env bash
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of the array that submit.sh makes. Its arguments are FOLDER SHARDS COMMAND INPUT [OPTION...].
# Slurm sends SIGTERM before it requeues a task, and fastkin then saves its checkpoint.
set -euo pipefail
folder=$1
count=$2
name=$folder/shard-$SLURM_ARRAY_TASK_ID

# The shell waits for fastkin to save, instead of leaving at the signal.
trap : TERM
"$FASTKIN" "${@:3}" --shard "$SLURM_ARRAY_TASK_ID/$count" --checkpoint "$name.checkpoint" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" > "$name.partial"
mv "$name.partial" "$name.json"
