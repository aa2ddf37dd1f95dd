#!/usr/bin/env bash
# Spreads one fastkin command over a Slurm job array, and merges the shards when all are done.
#
#     submit.sh FOLDER SHARDS mfpt rna.fa --runs 1e6 --seed 1
#
# The result is FOLDER/result.json. A task that is requeued resumes from its checkpoint, and so does a second submission
# to the same folder. Set the partition, the time limit and the like with Slurm's SBATCH_* variables, and the cores of a
# task with CPUS.
set -euo pipefail
if [ $# -lt 3 ] || [[ ! $2 =~ ^[1-9][0-9]*$ ]] || [[ " $* " != *" --seed"[\ =]* ]]; then
    echo "usage: $0 FOLDER SHARDS COMMAND INPUT --seed N [OPTION...]" >&2
    exit 2
fi

folder=$1
count=$2
here=$(dirname "$0")
FASTKIN=$(realpath "$(command -v "${FASTKIN:-fastkin}")")
export FASTKIN
mkdir -p "$folder"

# sbatch --parsable prints the job's id, and may add a semicolon and the cluster's name.
array=$(sbatch --parsable --job-name fastkin --array "1-$count" --cpus-per-task "${CPUS:-1}" \
    --output "$folder/shard-%a.log" "$here/shard.sh" "$@")
merge=$(sbatch --parsable --job-name fastkin-merge --dependency "afterok:${array%%;*}" \
    --output "$folder/merge.log" "$here/merge.sh" "$folder" "$count")
echo "array ${array%%;*} merge ${merge%%;*}"
