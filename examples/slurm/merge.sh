#!/usr/bin/env bash
# Joins the shards, once every task has ended. Its arguments are FASTKIN FOLDER SHARDS [OPTION...].
set -euo pipefail
fastkin=$1
folder=$2
count=$3
shards=()
missing=()
for ((k = 1; k <= count; k++)); do
    shards+=("$folder/shard-$k.json")
    [ -e "$folder/shard-$k.json" ] || missing+=("$k")
done

if [ ${#missing[@]} -gt 0 ]; then
    echo "These shards did not finish: ${missing[*]}. See their logs, and submit the same command to resume." >&2
    exit 1
fi

"$fastkin" merge "${shards[@]}" --json "${@:4}" > "$folder/result.partial"
mv "$folder/result.partial" "$folder/result.json"
