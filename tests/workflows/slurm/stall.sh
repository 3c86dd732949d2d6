# shellcheck shell=bash
# A stopped rank ends the job, which requeues, finishes and equals a serial run.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign $endless
run_options=(--stall-limit 8s)
submit --time=10
wait_until has_passed 16
close_queue
signal_ranks_on_node2 STOP
expect_requeue 1
expect_line "no progress for .*rank 1 on node2" job.out
expect_line "failed with status [0-9]+, and saved progress; requeueing" job.out
finish_and_compare 1
