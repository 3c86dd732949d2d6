# shellcheck shell=bash
# Each task of an array runs one beta and requeues only itself. Together they equal a serial run.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign $endless "[0.5, 0]"
submit --array=0-1%1
array=$job
wait_until has_passed 16 results/beta0.h5
close_queue
job=${array}_0
scancel --batch --signal=USR1 "$job"
expect_requeue 1

# The last task has the ID of the whole array.
scontrol hold "$job"
open_queue
wait_until has_passed 16 results/beta0.5.h5
close_queue
job=${array}_1
scancel --batch --signal=USR1 "$job"
expect_requeue 1

write_campaign $(($(rounds_done results/beta0.h5) + $(rounds_done results/beta0.5.h5))) "[0.5, 0]"
scontrol update JobId="$array" ArrayTaskThrottle=0
scontrol release "${array}_0"
open_queue
expect_end COMPLETED 1
expect_table_of_serial_run
