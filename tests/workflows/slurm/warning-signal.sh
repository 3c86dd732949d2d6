# shellcheck shell=bash
# Slurm's own warning of the time limit reaches the ranks; the job saves, requeues and finishes.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign $endless
submit --time=10
wait_until has_passed 16
close_queue
# Slurm looks at time limits every 30 seconds. The ranks spend that time stopped.
scancel --signal=STOP "$job.0"
before=$(rounds_done)
scontrol update JobId="$job" TimeLimit=2
wait_until grep -q "telling the ranks to save" job.out
scancel --signal=CONT "$job.0"
expect_requeue 1
expect_line "saved at round" job.out
has_passed "$before" || fail "the warning brought no checkpoint"
finish_and_compare 1
