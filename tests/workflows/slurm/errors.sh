# shellcheck shell=bash
# A real error ends the campaign with its cause in the log, and so does a job that never advances.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign 10
echo "sede = 1" >>campaign.toml
submit
expect_end FAILED 0
expect_line "sede" job.out
expect_line "not requeueing" job.out

# A launcher that returns at once stands for a job too short to save anything.
write_campaign 10
IELP_LAUNCHER=true submit --hold
for _ in 1 2 3 4; do echo "earlier job $job starts at round 0"; done >>results/result.h5.jobs
scontrol release "$job"
expect_end FAILED 1
expect_line "saved nothing" job.out

# Slurm refuses to requeue this job, as where a site forbids it. The failure must still show.
IELP_LAUNCHER=false submit --no-requeue
expect_end FAILED 0
expect_line "did not requeue" job.out
