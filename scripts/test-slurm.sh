#!/usr/bin/env bash
# Starts a one-node Slurm of its own, runs examples/slurm on it with one task requeued midway, and compares with a local
# run. All of it lives in a network namespace that has only loopback, and in a scratch folder.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh
[ "$(id -u)" = 0 ] || fail "the Slurm test needs root, to start its daemons"
need slurmctld:slurm-wlm slurmd:slurm-wlm sbatch:slurm-wlm munged:munge ip:iproute2 unshare:util-linux
if [ "${1:-}" != --isolated ]; then
    exec unshare --net "$0" --isolated
fi

# The resolver gives out IPv4 addresses only if some interface has one besides 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

scratch=$(mktemp -d)
daemons=()
stop() {
    scancel --user root 2> /dev/null || true
    kill "${daemons[@]}" 2> /dev/null || true
    wait
    rm -rf "$scratch"
}
trap stop EXIT

# await SECONDS WHAT COMMAND... polls until the command succeeds.
await() {
    local deadline=$((SECONDS + $1))
    until "${@:3}" > /dev/null 2>&1; do
        if [ $SECONDS -ge $deadline ]; then
            tail -n 15 "$scratch"/*.log "$scratch"/job/*.log >&2 || true
            fail "gave up waiting for $2"
        fi
        sleep 0.3
    done
}

chmod 755 "$scratch"
mkdir "$scratch/state" "$scratch/spool"
export SLURM_CONF=$scratch/slurm.conf
cat > "$SLURM_CONF" << END
ClusterName=fastkin
SlurmctldHost=$(hostname -s)(127.0.0.1)
AuthInfo=socket=$scratch/munge.socket,cred_expire=5
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MaxArraySize=3
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=node Default=YES State=UP
END

(umask 077 && head -c 128 /dev/urandom > "$scratch/munge.key")
munged --foreground --force --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
    --pid-file "$scratch/munge.pid" --seed-file "$scratch/munge.seed" > "$scratch/munged.log" 2>&1 &
daemons+=($!)
await 20 munged test -S "$scratch/munge.socket"
slurmctld -D > "$scratch/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N node > "$scratch/slurmd.log" 2>&1 &
daemons+=($!)
await 60 "an idle node" bash -c 'sinfo --noheader --format %T | grep -x idle'

job=(mfpt CCUCGAGGGGAACCCGAAAGGGACCCGAGAGG --runs 2e5 --seed 1)
export FASTKIN=dist/bin/fastkin SBATCH_EXPORT=NONE
read -r _ arrays _ < <(examples/slurm/submit.sh "$scratch/job" 3 "${job[@]}" --threads 1 --out "$scratch/merged.tsv")

# A checkpoint has the word "target" for each run that has reached it.
await 60 "progress in task 2" grep -q '"target"' "$scratch/job/shard-2.checkpoint"
scontrol requeue "${arrays%%:*}_2"
await 60 "task 2 to save and stop" grep -q 'the checkpoint is saved' "$scratch/job/shard-2.log"
runs_done=$(grep -o '"target"' "$scratch/job/shard-2.checkpoint" | wc -l)
echo "Task 2 was cancelled and requeued with $runs_done of its runs done"
await 300 "the merge" test -e "$scratch/job/result.json"

dist/bin/fastkin "${job[@]}" --json --out "$scratch/local.tsv" | cmp - "$scratch/job/result.json"
cmp "$scratch/local.tsv" "$scratch/merged.tsv"
echo "The merged result and table equal the local ones"

examples/slurm/submit.sh "$scratch/failing" 2 mfpt no-such-file.fa --seed 1
await 60 "the merge of a failed array" grep -q 'did not finish: 1 2' "$scratch/failing/merge.log"
echo "2 passed, 0 failed"
