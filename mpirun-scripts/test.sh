#!/usr/bin/env bash
# Sets up, then runs the linters, the type checks and all tests. A missing tool is a failure.
set -euo pipefail
# shellcheck source=mpirun-scripts/setup.sh
source "$(dirname "$(readlink -f "$0")")/setup.sh"
cd "$root"

# missing PROGRAM PACKAGE...: adds the packages to $packages unless the program is there.
missing() {
  PATH=$PATH:/usr/sbin command -v "$1" >/dev/null || packages+=("${@:2}")
}

# In one call, since each call of apt-get takes seconds.
install_tools() {
  local packages=() daemon daemons tool
  missing munged munge
  missing nginx nginx
  missing slurmd slurmd
  missing slurmctld slurmctld
  daemons=("${packages[@]}")
  # Debian ranks MPICH below Open MPI, so mpirun stays Open MPI's, and MPICH's is mpiexec.mpich.
  missing mpiexec.mpich mpich
  missing cc gcc libc6-dev
  missing pgrep procps
  missing diamond diamond-aligner
  missing mcxload mcl
  missing FastTree fasttree
  missing mmseqs mmseqs2
  missing chromedriver chromium chromium-driver
  for tool in curl flake8 help2man mafft mypy npm openssl shellcheck; do
    missing "$tool" "$tool"
  done
  [[ -f /etc/OpenCL/vendors/pocl.icd ]] || packages+=(pocl-opencl-icd)
  # JOCL and Slurm open libOpenCL.so and libpmix.so, names that only the -dev packages have.
  ! command -v apt-get >/dev/null || packages+=(ocl-icd-opencl-dev libpmix-dev slurm-client iproute2 python3-aiosmtpd)
  ((${#packages[@]} == 0)) || install_packages "${packages[@]}"
  # The tests start daemons of their own.
  for daemon in "${daemons[@]}"; do
    if [[ -d /run/systemd/system ]]; then
      as_root systemctl --quiet disable --now "$daemon"
    else
      as_root service "$daemon" stop >/dev/null 2>&1 || true
    fi
  done
}

check_scripts() {
  local scripts
  mapfile -t scripts < <(grep -rlE --exclude-dir=node_modules '^(#!/usr/bin/env bash|#!/bin/bash|# shellcheck shell)' mpirun-scripts .ci src testdata)
  shellcheck -x "${scripts[@]}"
  .ci/scripts.sh
}

# Maven's own work ends before the optimizing compiler would pay off.
export MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}"
say "installs, lint and type checks"
# Maven runs beside the rest. Only its type checks must wait, for mpi.jar.
trap wait EXIT
mvn -B -q -ntp spotless:check checkstyle:check </dev/null &
style=$!
set_up_mpi
{
  install_tools
  check_scripts
} &
tools=$!
wait "$style"
.ci/types.sh
wait "$tools"
say "tests"
# The tests of Slurm and of several hosts make namespaces, and cannot ask for a password.
as_root true
mvn -B -ntp package
# The tests of the launcher run it as build.sh leaves it.
mpirun-scripts/save-classes.sh "$root/target/pclust.jar"
mvn -B -ntp failsafe:integration-test failsafe:verify
