#!/usr/bin/env bash
# release.sh [FOLDER]: packs what is built into pclust-VERSION.tar.gz, by default in target/.
# docs/install.md describes the layout.
set -euo pipefail
root=$(dirname "$(readlink -f "$0")")/..
destination=$(readlink -f "${1:-$root/target}")
cd "$root"
name=pclust-$(sed -n 's/^version=//p' target/maven-archiver/pom.properties)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
home=$work/$name

mkdir -p "$home"/{bin,libexec,testdata}
cp mpirun-scripts/{pclust,launch.properties,jvm.sh,mpi.sh,doctor.sh,save-classes.sh,run-job.sh} "$home/libexec"
ln -s ../libexec/pclust "$home/bin/pclust"
cp -R target/pclust.jar target/lib mpirun-scripts/{slurm,workflows} docs licenses README.md CHANGELOG.md LICENSE CITATION.cff "$home"
# The samples that the docs use. save-classes.sh needs the hits.
cp -R testdata/{README.md,uniprot.m8.gz,genomes,Brassica_oleracea.faa.gz} "$home/testdata"
# Not in bin/, where its mcl would hide the real one.
cp -R mpirun-scripts/as-mcl "$home/libexec"
# For a machine whose Open MPI, like Debian's, comes without mpi.jar.
if [[ -d .mpi ]]; then
  mkdir "$home/.mpi"
  cp -P .mpi/{mpi.jar,libmpi_java.*} "$home/.mpi"
fi
chmod -R a+rX,go-w "$home"
tar -C "$work" --owner=0 --group=0 -cf - "$name" | gzip -1 >"$destination/$name.tar.gz"
printf '%s\n' "$destination/$name.tar.gz"
