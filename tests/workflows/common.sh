# shellcheck shell=bash
# Starts a test in an empty folder, with the built `ielp` on PATH and mpirun ready for this machine.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin" "$scratch/work"
ln -s "$IELP" "$scratch/bin/ielp"
PATH=$scratch/bin:$PATH
cd "$scratch/work"

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 \
  OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none \
  OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
if [[ ${CLUSTER-} ]]; then
  export OMPI_MCA_btl=self,tcp
else
  export OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none \
    OMPI_MCA_oob_tcp_if_include=lo
fi

fail() {
  echo "FAILED: $*" >&2
  tail -v -n 40 ./*.out >&2 2>/dev/null || true
  exit 1
}

expect_line() { grep -qE -- "$1" "$2" || fail "$2 has no line like '$1'"; }

expect_no_line() { ! grep -E -- "$1" "$2" || fail "$2 has a line like '$1'"; }
