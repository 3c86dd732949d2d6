# shellcheck shell=bash
# Under mpirun too, a job saves and requeues when warned. Once cancelled, it stays cancelled.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

export IELP_LAUNCHER=mpirun
write_campaign $endless
submit
wait_until has_passed 16
close_queue
scancel --batch --signal=USR1 "$job"
expect_requeue 1
expect_line "saved at round" job.out

saved=$(rounds_done)
open_queue
wait_until has_passed "$saved"
scancel "$job"
expect_end CANCELLED 1
# A dying mpirun forwards no output, but only a run that has saved and ended gives up its lock.
[[ ! -e results/result.h5.lock ]] || fail "the ranks were killed before they had saved"

submit --hold
write_campaign $(($(rounds_done) + 100))
scontrol release "$job"
expect_end COMPLETED 0
expect_table_of_serial_run
