# shellcheck shell=bash
# Both series run on one node and across two, and come out of `ielp scaling` as what they are.
source "$SOURCE/tests/workflows/slurm/jobs.sh"

write_campaign 100
for series in strong weak; do
  "$SOURCE/slurm/submit-scaling" $series campaign.toml . 1 3
done
wait_until queue_is_empty

for series in strong weak; do
  ielp scaling $series-*/result.h5 -o figure >$series.out
  expect_line "^baseline,1,1,6," $series.out
  [[ -s figure/scaling.svg ]] || fail "there is no figure"
done
expect_line "^strong,3,2,6," strong.out
expect_line "^weak,3,2,18," weak.out
cmp strong-1/table.csv strong-3/table.csv || fail "the rank count changed the result"

if "$SOURCE/slurm/submit-scaling" weak campaign.toml . 2 3 2>uneven.out; then fail "2 3 is no series"; fi
expect_line "multiple of 2" uneven.out
