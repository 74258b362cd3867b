#!/usr/bin/env bash
# record.sh [FOLDER]: records what release 1.0.0 does. FOLDER holds a build of it; by default one is
# made from the git history.
set -euo pipefail
release=${1:+$(readlink -f "$1")}
cd "$(dirname "$(readlink -f "$0")")"
if [[ -z $release ]]; then
  release=$(mktemp -d)
  trap 'rm -rf "$release"' EXIT
  git -C ../.. archive bbb8617 | tar -C "$release" -x
  "$release/mpirun-scripts/build.sh" --no-mpi
fi
pclust=$release/mpirun-scripts/pclust
[[ $("$pclust" --version) == 'pclust 1.0.0' ]]

rm -rf out
mkdir out
export in=in old=out new=out
grep -v -e '^#' -e '^$' commands.txt | while read -r line; do
  eval "\"\$pclust\" $line" </dev/null
done
# Of a web page, only the name is compared.
truncate -s 0 out/*.html
