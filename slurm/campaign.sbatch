#!/bin/bash
# Runs a campaign to its end, through as many jobs as it takes, and then analyses it.
#
#   sbatch [--array=0-N] campaign.sbatch CAMPAIGN.toml FOLDER [OPTION OF ielp run...]
#
# In an array, task i runs the campaign's i-th beta. See docs/cluster.md.

# ---------------------------------- Site settings: edit these ----------------------------------
##SBATCH --account=my-project
##SBATCH --partition=my-partition
#SBATCH --ntasks=46
#SBATCH --time=12:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --job-name=ielp
#SBATCH --requeue
#SBATCH --open-mode=append

# module load gcc openmpi boost hdf5 gnuplot
ielp=${IELP:-$(command -v ielp || echo build/bin/ielp)}
launcher=${IELP_LAUNCHER:-}  # such as mpirun; if empty, srun with the --mpi that suits ielp
most_silent_seconds=${IELP_SILENT_SECONDS:-1800}  # after which a launcher without ranks is killed
# -----------------------------------------------------------------------------------------------

set -o pipefail
export SLURM_EXPORT_ENV=ALL
# Otherwise the neighbours of a killed rank wait for it until the time limit.
export SLURM_KILL_BAD_EXIT=1
# Open MPI 4 would kill the ranks one second after a SIGTERM, before they have saved.
export OMPI_MCA_odls_base_sigkill_timeout=${OMPI_MCA_odls_base_sigkill_timeout:-10}
readonly most_fruitless_starts=5 most_failures=5 most_fruitless_failures=2

say() { echo "$(date '+%F %T') campaign: $*" >&2; }

stop() {
  say "${*:2}"
  exit "$1"
}

status_field() { "$ielp" status --field "$2" "$1" 2>/dev/null; }

is_finished() { [[ $(status_field "$1" finished) == true ]]; }

# Prints "running", "evicted" (out of time, or pre-empted) or "over" (cancelled, or requeued by
# Slurm). Requeueing a cancelled job would bring it back.
job_state() {
  local facts
  until facts=$(scontrol --oneliner show job "$job"); do sleep 10; done
  case $facts in
    *" JobState=PENDING "*) echo over ;;
    *" Reason=TimeLimit "* | *" PreemptTime="[!N]*) echo evicted ;;
    *" JobState=RUNNING "*) echo running ;;
    *) echo over ;;
  esac
}

# Usage: requeue REASON [STATUS]. The job ends with that status where Slurm refuses.
requeue() {
  local status=0
  trap '' TERM
  if [[ $(job_state) != over ]]; then
    say "$1; requeueing"
    if ! scontrol requeue "$job"; then
      say "Slurm did not requeue the job. Submit it again to go on."
      status=${2:-0}
    fi
  fi
  wait # the ranks may still be saving
  exit "$status"
}

choose_launcher() {
  if [[ -z $launcher ]]; then
    case $(ldd "$(command -v "$ielp")" 2>/dev/null) in
      *libmpi_cray* | *libpals*) launcher=srun ;; # whose default suits a Cray
      *libpmix.*) launcher="srun --mpi=pmix" ;;
      *libmpich* | *libmpi.so.12*) launcher="srun --mpi=pmi2" ;;
      *) launcher="srun --mpi=pmix" ;;
    esac
  fi
  # Slurm ends a job with a SIGTERM to every process, upon which Open MPI 5 leaves the ranks 0.25 s.
  # So mpirun and its daemons do not get to see it, and the ranks stop on this script's SIGUSR1.
  local shield="env --block-signal=TERM"
  if [[ $launcher != *srun* ]] && $shield true 2>/dev/null; then
    launcher="$shield $launcher"
    export PRTE_MCA_prte_launch_agent=${PRTE_MCA_prte_launch_agent:-$shield prted}
  fi
}

# Slurm warns only this shell. Every launcher passes SIGUSR1 on to the ranks.
ask_ranks_to_stop() {
  warned=true
  say "asked to stop; telling the ranks to save"
  if [[ $launch ]]; then kill -USR1 "$launch" 2>/dev/null; fi
}

on_termination() {
  # First, because Slurm may be slow to answer.
  ask_ranks_to_stop
  if [[ $(job_state) == evicted ]]; then requeue "the job is out of time or pre-empted" 143; fi
  wait
  stop 143 "the job was ended from outside"
}

# Of the options of `ielp run`, only --set bears on the campaign.
list_betas() {
  local word previous='' overrides=()
  for word in "$@"; do
    if [[ $previous == --set || $word == --set=* ]]; then overrides+=(--set "${word#--set=}"); fi
    previous=$word
  done
  "$ielp" plan "$campaign" --betas "${overrides[@]}"
}

record() { echo "$(date '+%F %T') job $job $*" >>"$result.jobs"; }

refuse_to_go_round_in_circles() {
  local entry="starts at round ${rounds_before:-0}"
  record "$entry"
  if (($(grep -c " job $job $entry\$" "$result.jobs") > most_fruitless_starts)); then
    stop 1 "$most_fruitless_starts starts in a row saved nothing. Is --time too short?"
  fi
}

# Counts this job's latest starts that failed, back to one that did not, or whose line in the
# history does not end with the given text.
count_failures() {
  grep -F " job $job " "$result.jobs" | awk -v ending="$1\$" '
    / starts at / { if (open) count = 0; open = 1 }
    / fails / { count = $0 ~ ending ? count + 1 : 0; open = 0 }
    END { print count + 0 }'
}

# A stall, a killed rank and a lack of memory may not recur. Launchers report them as anything from
# 1 to 255 (a killed rank is 137 to srun and 9 to MPICH), so all such failures are treated alike.
retry_or_give_up() {
  local status=$1 outcome="saved nothing"
  if [[ $(status_field "$result" rounds_done) != "$rounds_before" ]]; then outcome="saved progress"; fi
  record "fails with status $status, and $outcome"
  if (($(count_failures "saved nothing") >= most_fruitless_failures)); then
    stop "$status" "$most_fruitless_failures starts in a row failed before saving; not requeueing"
  elif (($(count_failures "") >= most_failures)); then
    stop "$status" "$most_failures starts in a row failed; not requeueing"
  fi
  requeue "the run failed with status $status, and $outcome" "$status"
}

# mpirun can hang after its last rank has gone, and then only this script can end it. Rank 0 counts
# in the lock file for as long as it lives. Looks are counted, so that a suspension adds nothing.
end_launcher_without_ranks() {
  local now before='' silent=0
  while sleep 1 && kill -0 "$launch" 2>/dev/null; do
    now=$(cat "$(realpath -m -- "$result").lock" 2>/dev/null)
    if [[ $now == "$before" ]]; then silent=$((silent + 1)); else silent=0; fi
    before=$now
    if ((silent >= most_silent_seconds)); then
      say "the launcher is still there, but rank 0 is not; killing it"
      kill -KILL "$launch"
      return
    fi
  done
}

# Returns only if the run is finished.
run() {
  local status rounds_before
  rounds_before=$(status_field "$result" rounds_done)
  refuse_to_go_round_in_circles
  if $warned; then requeue "no time is left"; fi
  # shellcheck disable=SC2086 # the launcher is a command with options
  $launcher "$ielp" run "$campaign" -o "$result" "$@" &
  launch=$!
  end_launcher_without_ranks &
  # A trapped signal ends a wait early.
  while kill -0 "$launch" 2>/dev/null; do wait "$launch"; done
  wait "$launch"
  status=$?
  launch=

  if ((status == 0)) && is_finished "$result"; then return; fi
  if ((status == 0)); then requeue "saved at round $(status_field "$result" rounds_done)"; fi
  if [[ $(job_state) != running ]] || { $warned && ((status != 2)); }; then
    requeue "the ranks were cut short" "$status"
  fi
  if ! timeout --signal=KILL 120 srun --overlap --mpi=none true; then
    requeue "a node does not answer" "$status"
  fi
  # Bad input, or a command that the shell cannot run.
  if ((status == 2 || status == 126 || status == 127)); then
    stop "$status" "the run failed with status $status, for the reason above; not requeueing"
  fi
  retry_or_give_up "$status"
}

# Sends a command's output to a file that appears whole. Data may be too scant for one analysis and
# still serve the others, so a refusal (status 2) is passed over.
write() {
  local file=$folder/$1 staged=$folder/.$1.$job
  "$ielp" "${@:2}" >"$staged" && mv "$staged" "$file" && return
  local status=$?
  rm -f "$staged" "$file"
  ((status == 2)) || stop "$status" "ielp $2 failed"
  say "there is no $file, for the reason above"
}

analyse() {
  write table.csv table "$@"
  write fit-paper.json fit --model paper --json "$@"
  write fit-exact-sum.json fit --model exact-sum --json "$@"
  write free-energy.csv free-energy "$@"
  "$ielp" report "$@" -o "$folder/report" || stop 1 "ielp report failed"
  say "done: $folder/report/index.html"
}

(($# >= 2)) || stop 2 "usage: sbatch campaign.sbatch CAMPAIGN.toml FOLDER [OPTION OF ielp run...]"
[[ ${SLURM_JOB_ID-} ]] || stop 2 "submit this script with sbatch"
command -v "$ielp" >/dev/null || stop 2 "there is no $ielp; see the site settings in this script"
campaign=$1 folder=$2 job=$SLURM_JOB_ID launch='' warned=false
shift 2
[[ " $* " != *" --overwrite "* ]] || stop 2 "--overwrite would erase the run at every requeue"
mkdir -p -- "$folder" || exit 2
result=$folder/result.h5
results=("$result")

if [[ ${SLURM_ARRAY_TASK_ID-} ]]; then
  # One task shares its job ID with the whole array.
  job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
  mapfile -t betas < <(list_betas "$@")
  ((${#betas[@]} > 0)) || stop 2 "the campaign cannot be read"
  beta=${betas[SLURM_ARRAY_TASK_ID]-}
  [[ $beta ]] || stop 2 "this task has no beta; submit with --array=0-$((${#betas[@]} - 1))"
  set -- "$@" --set "model.beta=$beta"
  result=$folder/beta$beta.h5
  results=()
  for beta in "${betas[@]}"; do results+=("$folder/beta$beta.h5"); done
fi

choose_launcher
trap ask_ranks_to_stop USR1
trap on_termination TERM
run "$@"
for other in "${results[@]}"; do
  is_finished "$other" || stop 0 "$result is finished; the last task to finish will analyse all"
done
analyse "${results[@]}"
