#!/usr/bin/env bash
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of an array that submit.sh makes. Its arguments are FASTKIN FOLDER SHARDS OFFSET COMMAND INPUT [OPTION...].
# Slurm sends SIGTERM before it requeues a task, and fastkin then saves its checkpoint.
set -euo pipefail
fastkin=$1
folder=$2
count=$3
shard=$(($4 + SLURM_ARRAY_TASK_ID))
name=$folder/shard-$shard

# The shell waits for fastkin to save, instead of leaving at the signal.
trap : TERM
"$fastkin" "${@:5}" --shard "$shard/$count" --checkpoint "$name.checkpoint" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" > "$name.partial"
mv "$name.partial" "$name.json"
