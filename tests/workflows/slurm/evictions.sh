# shellcheck shell=bash
# A campaign outlives pre-emption, a killed rank and a dead node, and equals a serial run.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign $endless
submit --time=10
wait_until has_passed 16

# This cluster cancels the jobs that it pre-empts, so the script must requeue itself.
close_queue
sbatch --partition=urgent --ntasks=4 --output=/dev/null --wrap=true
expect_requeue 1
expect_line "pre-empted; requeueing|cut short; requeueing" job.out

resume() {
  local saved
  saved=$(rounds_done)
  open_queue
  wait_until has_passed "$saved"
  close_queue
}

resume
signal_ranks_on_node2 KILL
expect_requeue 2
expect_line "failed with status [0-9]+, and saved progress; requeueing" job.out

resume
# shellcheck disable=SC2046
kill -KILL $(ip netns pids node2) || true
# Slurm would take five minutes to notice by itself.
scontrol update NodeName=node2 State=DOWN Reason=dead
expect_requeue 3
scontrol update JobId="$job" NumNodes=1-1 NumTasks=2
finish_and_compare 3
