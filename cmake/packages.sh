# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages behind dependencies.cmake, and how ./quickstart and .ci/run get them.

program_packages=(g++ cmake ninja-build libopenmpi-dev openmpi-bin libboost-mpi-dev
  libboost-serialization-dev libhdf5-dev libfmt-dev libcli11-dev libtomlplusplus-dev
  nlohmann-json3-dev libeigen3-dev zlib1g-dev gnuplot-nox)
test_packages=(libgtest-dev libgmock-dev python3-h5py dpkg-dev file poppler-utils groff-base)

# Prints those of the named packages that are neither installed nor provided by one that is.
missing_packages() {
  local installed package
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
    sed -n 's/^installed //p' | tr -s ', ' '\n')
  for package in "$@"; do
    grep -qxF -- "$package" <<<"$installed" || echo "$package"
  done
}

# Asks for a password only of those who may use sudo: on a cluster a refusal is reported.
can_be_root() {
  ((EUID == 0)) && return
  command -v sudo >/dev/null || return
  sudo -n true 2>/dev/null || { id -nG | grep -qwE 'sudo|admin|wheel' && sudo -v; }
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs what is missing of the named packages. Where it cannot, it says why and fails.
install_packages() {
  local missing
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt here, so nothing is installed." >&2
    return 1
  fi
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  if ! can_be_root; then
    echo "Without root, these packages cannot be installed: ${missing[*]}" >&2
    return 1
  fi
  echo "Installing ${missing[*]}" >&2
  # One unreachable source fails the update, though the others may hold all that is needed.
  as_root apt-get update -qq >&2 || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o DPkg::Lock::Timeout=300 "${missing[@]}" >/dev/null
}

require_micromamba() {
  command -v micromamba >/dev/null && return
  echo "micromamba is missing. It is one file: unpack bin/micromamba from conda-forge's package" \
    "of that name into a folder on PATH." >&2
  return 1
}
