# shellcheck shell=bash
# What the scenarios in this folder share. Each runs inside `two-nodes`.
source "$SOURCE/tests/workflows/common.sh"

# Usage: write_campaign ROUNDS [BETA]. A run that must be caught in progress gets $endless rounds.
# shellcheck disable=SC2034
endless=1000000000
write_campaign() {
  cat >campaign.toml <<END
seed = 7
model.beta = ${2:-0.5}
ladder.m = [20, 26, 33, 40, 48, 57]
run = { rounds = $1, warmup_rounds = 16, attempts_per_round = 20000 }
END
}

# Usage: submit [SBATCH OPTION...]. Sets $job. The log is job.out.
run_options=()
submit() {
  job=$(sbatch --parsable --nodes=2 --ntasks=2 --output=job.out "$@" \
    "$SOURCE/slurm/campaign.sbatch" campaign.toml results --checkpoint-every 0.5s "${run_options[@]}")
}

wait_until() {
  local deadline=$((SECONDS + 240))
  until "$@"; do
    ((SECONDS < deadline)) || fail "this never became true: $*; queue: $(squeue)"
    sleep 0.2
  done
}

job_shows() { [[ $(scontrol --oneliner show job "$job") == *" $1 "* ]]; }

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

rounds_done() { ielp status --field rounds_done "${1:-results/result.h5}" 2>/dev/null || echo 0; }

has_passed() { (($(rounds_done "${2-}") > $1)); }

signal_ranks_on_node2() {
  local process
  for process in $(ip netns pids node2); do
    if [[ $(cat "/proc/$process/comm") == ielp ]]; then kill -s "$1" "$process"; fi
  done
}

# While the queue is closed a requeued job stays pending, so a scenario can look at it.
close_queue() { scontrol update PartitionName=main State=DOWN; }
open_queue() { scontrol update PartitionName=main State=UP; }

# Usage: expect_requeue COUNT
expect_requeue() {
  wait_until job_shows "Restarts=$1"
  wait_until job_shows JobState=PENDING
}

# Usage: expect_end STATE REQUEUES
expect_end() {
  wait_until queue_is_empty
  if ! job_shows "JobState=$1" || ! job_shows "Restarts=$2"; then
    fail "expected $1 after $2 requeues: $(scontrol show job "$job")"
  fi
}

expect_table_of_serial_run() {
  ielp run campaign.toml -o serial.h5 2>serial.out
  ielp table serial.h5 2>>serial.out | diff - results/table.csv || fail "the tables differ"
  [[ -s results/report/index.html ]] || fail "there is no report"
}

# Lets a requeued job finish a few rounds after its checkpoint.
finish_and_compare() {
  write_campaign $(($(rounds_done) + 100))
  open_queue
  expect_end COMPLETED "$1"
  expect_table_of_serial_run
}
