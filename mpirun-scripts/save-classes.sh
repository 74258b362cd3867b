#!/usr/bin/env bash
# save-classes.sh JAR: saves beside pclust.jar the classes that a run loads, which shortens every
# later start. The archives fit this JDK and this folder; PClust runs without them too.
#
# A running job has them mapped, and over NFS it would crash if they were replaced. So valid ones
# are kept, and each JDK has its own.
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")
hits=$scripts/../testdata/uniprot.m8.gz
java=$(readlink -f "$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java")")
cd "$(dirname "$1")"
# shellcheck source=mpirun-scripts/jvm.sh
source "$scripts/jvm.sh"
find_archives "$java" ./pclust.jar || archives=saved-classes/$(cksum <<<"$java" | cut -d ' ' -f 1)

# is_valid SIZE ARGUMENT...: whether the JVM accepts the archive, given arguments of that size.
is_valid() {
  [[ $archives/java -ef $java && $archives/$1.jsa -nt pclust.jar ]] &&
    PCLUST_JAVA_OPTS='-Xshare:on --dry-run' "$scripts/pclust" "${@:2}" >/dev/null 2>&1
}

# save SIZE ARGUMENT...: makes the archive for jobs of the size that jvm.sh finds in these arguments.
save() {
  local size=$1
  shift
  set -- "$scripts/pclust" cluster "$@" -o "$$.out" --summary "$$.json"
  PCLUST_JAVA_OPTS=-XX:DumpLoadedClassList=$$.list "$@" >/dev/null 2>&1
  # A static archive, as a dynamic one leaves out picocli's old class files.
  PCLUST_JAVA_OPTS="-Xshare:dump -XX:SharedClassListFile=$$.list -XX:SharedArchiveFile=$$.jsa" \
    "$@" >/dev/null 2>&1
  mv "$$.jsa" "$archives/$size.jsa"
}

is_valid small help && is_valid large generate && exit
trap 'rm -f "$$".{jsa,list,hits,edges,out,json}' EXIT
rm -rf "$archives"
mkdir -p "$archives"
: >"$$.out"
gzip -dc "$hits" | sed -n 1,500p >"$$.hits"
cut -f 1,2,12 "$$.hits" >"$$.edges"
save small "$$.hits" "$$.edges"
save large "$hits" "$$.edges" --kernel auto
ln -s "$java" "$archives/java"
