#!/usr/bin/env bash
# Joins the shards, once every task of the array has succeeded.
set -euo pipefail
shards=()
for ((k = 1; k <= $2; k++)); do
    shards+=("$1/shard-$k.json")
done

"$FASTKIN" merge "${shards[@]}" --json > "$1/result.partial"
mv "$1/result.partial" "$1/result.json"
