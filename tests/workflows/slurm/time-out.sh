# shellcheck shell=bash
# A job that gets no warning, and runs into its time limit, still requeues and finishes.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign $endless
submit --time=10 --signal=B:CONT@1
wait_until has_passed 16
close_queue
# The ranks rest until Slurm next looks at time limits. It wakes them before its SIGTERM.
scancel --signal=STOP "$job.0"
scontrol update JobId="$job" EndTime=now+1
expect_requeue 1
finish_and_compare 1
