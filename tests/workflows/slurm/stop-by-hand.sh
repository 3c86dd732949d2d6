# shellcheck shell=bash
# SIGTERM to the batch shell saves the run and does not requeue it.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign $endless
submit --time=10
wait_until has_passed 16
scancel --batch --signal=TERM "$job"
expect_end FAILED 0
expect_line "stopped on SIGUSR1" job.out
expect_line "ended from outside" job.out
