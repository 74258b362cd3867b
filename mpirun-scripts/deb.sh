#!/usr/bin/env bash
# deb.sh [FOLDER]: packs what is built into pclust_VERSION_ARCHITECTURE.deb, by default in target/.
# The package is the archive in /usr/lib/pclust, with manual pages and completion.
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")
# shellcheck source=mpirun-scripts/setup.sh
source "$scripts/setup.sh"

give_up() {
  say "$1"
  exit "${2:-1}"
}

destination=${1:-$root/target}
[[ -f $root/target/pclust.jar ]] || give_up "not built yet; run $scripts/build.sh"
[[ $# -le 1 && -d $destination ]] || give_up "usage: ${0##*/} [FOLDER]" 2
command -v dpkg-deb >/dev/null || give_up "found no dpkg-deb"
command -v help2man >/dev/null || install_packages help2man || give_up "found no help2man"

umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/tree
home=$tree/usr/lib/pclust doc=$tree/usr/share/doc/pclust
version=$(sed -n 's/^version=//p' "$root/target/maven-archiver/pom.properties")
# To dpkg, 1.1~SNAPSHOT comes before 1.1.
version=${version//-/\~}
architecture=$(dpkg --print-architecture)
# Debian requires an address. Without DEBEMAIL it is the builder's, as dch makes it.
maintainer="${DEBFULLNAME:-The PClust authors} <${DEBEMAIL:-${EMAIL:-$(id -un)@$HOSTNAME}}>"

add_program() {
  local archive
  archive=$("$scripts/release.sh" "$work")
  mkdir -p "$home" "$tree/usr/bin"
  # mpi.jar fits only this machine's Open MPI. Without it the package fits any MPI.
  tar -C "$home" --strip-components=1 --no-same-owner --exclude=.mpi -xf "$archive"
  # JNA's folders have the kernel's names for processors, as in linux-x86-64.
  find "$home/lib/com/sun/jna" -mindepth 1 -maxdepth 1 ! -name "linux-$(uname -m | tr _ -)" -exec rm -r {} +
  find "$home/lib" -name '*.so' -exec chmod -x {} +
  ln -s ../lib/pclust/bin/pclust "$tree/usr/bin/pclust"
}

add_docs() {
  local name
  mkdir -p "$doc"
  for name in README.md CHANGELOG.md LICENSE CITATION.cff docs licenses slurm testdata workflows; do
    ln -s "../../../lib/pclust/$name" "$doc/$name"
  done
  {
    (cd "$home" && GLOBIGNORE=licenses/Apache-2.0.txt &&
      tail -n +1 LICENSE licenses/README.md licenses/*.txt testdata/README.md)
    printf '\nOn Debian, the Apache License 2.0 is in /usr/share/common-licenses/Apache-2.0.\n'
  } >"$doc/copyright"
  gzip -9n >"$doc/changelog.gz" <<END
pclust ($version) unstable; urgency=medium

  * Release $version. CHANGELOG.md lists its changes.

 -- $maintainer  $(date -Ru -d "$(sed -n 's/^date-released: //p' "$root/CITATION.cff")")
END
}

add_completion() {
  local folder=$tree/usr/share/bash-completion/completions
  mkdir -p "$folder"
  "$scripts/pclust" completion | sed '1{/^#!/d}' >"$folder/pclust"
}

add_control_files() {
  mkdir "$tree/DEBIAN"
  install -m 755 "$scripts"/debian/{postinst,prerm} "$tree/DEBIAN"
  install -m 644 "$scripts/debian/triggers" "$tree/DEBIAN"
  install -D -m 644 "$scripts/debian/lintian-overrides" "$tree/usr/share/lintian/overrides/pclust"
  {
    cat "$scripts/debian/control"
    echo "Version: $version"
    echo "Architecture: $architecture"
    echo "Maintainer: $maintainer"
    echo "Installed-Size: $(du -sk --apparent-size "$tree/usr" | cut -f 1)"
  } >"$tree/DEBIAN/control"
  (cd "$tree" && find usr -type f -exec md5sum {} + | sort -k 2) >"$tree/DEBIAN/md5sums"
}

add_program
add_docs
add_completion
"$scripts/man-pages.sh" "$tree/usr/share/man/man1"
gzip -9n "$tree"/usr/share/man/man1/*
add_control_files
package=$(readlink -f "$destination")/pclust_${version}_$architecture.deb
# Nearly all of it is jars, which xz would take long to shrink little.
dpkg-deb --root-owner-group -Zgzip --build "$tree" "$package" >/dev/null
printf '%s\n' "$package"
