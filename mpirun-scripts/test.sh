#!/usr/bin/env bash
# Sets up, then runs the linters, the type checks and all tests. A missing tool is a failure.
set -euo pipefail
# shellcheck source=mpirun-scripts/setup.sh
source "$(dirname "$(readlink -f "$0")")/setup.sh"
cd "$root"

set_up_mpi
# Maven's own work ends before the optimizing compiler would pay off.
export MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}"
say "lint and type checks of Java"
# They need none of the packages below, so they run while those are installed.
{ mvn -B -q -ntp spotless:check checkstyle:check && .ci/types.sh; } </dev/null &
java_checks=$!
trap wait EXIT

# Debian ranks MPICH below Open MPI, so mpirun stays Open MPI's, and MPICH's is mpiexec.mpich.
command -v mpiexec.mpich >/dev/null || install_packages mpich
command -v cc >/dev/null || install_packages gcc libc6-dev
command -v pgrep >/dev/null || install_packages procps
command -v diamond >/dev/null || install_packages diamond-aligner
command -v mcxload >/dev/null || install_packages mcl
command -v FastTree >/dev/null || install_packages fasttree
command -v mmseqs >/dev/null || install_packages mmseqs2
for tool in curl flake8 help2man mafft mypy npm; do
  command -v "$tool" >/dev/null || install_packages "$tool"
done
command -v shellcheck >/dev/null || install_packages shellcheck
command -v chromedriver >/dev/null || install_packages chromium chromium-driver
[[ -f /etc/OpenCL/vendors/pocl.icd ]] || install_packages pocl-opencl-icd
# JOCL and Slurm open libOpenCL.so and libpmix.so, names that only the -dev packages have.
if command -v apt-get >/dev/null; then
  install_daemons munge slurmd slurmctld
  install_packages ocl-icd-opencl-dev libpmix-dev slurm-client iproute2
fi

say "lint and type checks of scripts"
mapfile -t scripts < <(grep -rlE --exclude-dir=node_modules '^(#!/usr/bin/env bash|#!/bin/bash|# shellcheck shell)' mpirun-scripts .ci src testdata)
shellcheck -x "${scripts[@]}"
.ci/scripts.sh
wait "$java_checks"
say "tests"
# The tests of Slurm and of several hosts make namespaces, and cannot ask for a password.
as_root true
mvn -B -ntp package
# The tests of the launcher run it as build.sh leaves it.
mpirun-scripts/save-classes.sh "$root/target/pclust.jar"
mvn -B -ntp failsafe:integration-test failsafe:verify
