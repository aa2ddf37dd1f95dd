#!/usr/bin/env bash
# Joins the shards, once every task of the array has succeeded. Its arguments are FOLDER SHARDS.
set -euo pipefail
folder=$1
count=$2
shards=()
for ((k = 1; k <= count; k++)); do
    shards+=("$folder/shard-$k.json")
done

"$FASTKIN" merge "${shards[@]}" --json > "$folder/result.partial"
mv "$folder/result.partial" "$folder/result.json"
