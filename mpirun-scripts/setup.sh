# shellcheck shell=bash
# Functions that the other scripts source: installing packages, and finding or making mpi.jar.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

# Even in batch mode Debian's Maven ends with codes that reset the terminal's colours.
export MAVEN_OPTS="${MAVEN_OPTS:-} -Djansi.noreset=true"

say() {
  printf 'pclust: %s\n' "$*" >&2
}

# as_root COMMAND...: runs it as it is for root, and through sudo for others.
as_root() {
  ((EUID == 0)) || set -- sudo "$@"
  "$@"
}

# install_packages PACKAGE...: installs those that are missing, as root or through sudo.
install_packages() {
  command -v apt-get >/dev/null || return 1
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || command -v sudo >/dev/null || return 1
  say "installing with apt-get: ${missing[*]}"
  # One unreachable third-party source fails the update, but need not fail the install.
  as_root apt-get -qq update >&2 || true
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null
}

# Prints the first of the given files that exists.
first_file() {
  local file
  for file; do
    [[ -f $file ]] && printf '%s\n' "$file" && return
  done
  return 1
}

# Compiles mpi.jar from the Debian source package of the installed Open MPI, in the folder $1.
# mpirun does not point java to Debian's JNI library, so the jar falls back on its path, $2.
# apt gets a private deb-src list and state, so the system's stay as they are.
compile_mpi_jar() (
  version=$(dpkg-query -W -f '${source:Version}' openmpi-bin 2>/dev/null) || exit
  [[ ${version#*:} == "$(ompi_info --parsable | sed -n 's/^ompi:version:full://p')"* ]] || exit
  say "compiling mpi.jar from the source package of Open MPI $version"
  cd "$1" && mkdir -p parts lists/partial cache classes || exit
  for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    [[ -f $list ]] || continue
    sed -E '/^deb-src/d; s/^deb([[:space:]])/deb-src\1/; s/^Types:.*/Types: deb-src/' "$list" \
      >"parts/${list##*/}"
  done
  apt=(apt-get -qq -o Dir::Etc::sourcelist=/dev/null -o "Dir::Etc::sourceparts=$PWD/parts"
    -o "Dir::State::lists=$PWD/lists" -o "Dir::Cache=$PWD/cache")
  "${apt[@]}" update >apt.log 2>&1
  if ! "${apt[@]}" source --download-only "openmpi=$version" >>apt.log 2>&1; then
    tail -n 3 apt.log >&2
    exit 1
  fi
  command -v xz >/dev/null || install_packages xz-utils || exit
  tar -xf openmpi_*.orig.tar.* --wildcards --no-wildcards-match-slash \
    '*/ompi/mpi/java/java/*.java' '*/LICENSE' &&
    install -D -m 644 ./*/LICENSE classes/META-INF/LICENSE &&
    sed -i "s|System.loadLibrary(\"mpi_java\");|try { & } catch (UnsatisfiedLinkError e) { System.load(\"$2\"); }|" \
      ./*/ompi/mpi/java/java/MPI.java &&
    javac -nowarn -encoding UTF-8 --release 17 -d classes ./*/ompi/mpi/java/java/*.java 2>javac.log &&
    jar -cf mpi.jar -C classes .
)

# Leaves in .mpi/ a jar that matches this machine's Open MPI, and the folder of its JNI library.
# Installs Open MPI only where there is no mpirun. Says why, if it fails.
set_up_mpi() {
  local libdir library jar work identity status=0
  if ! command -v mpirun >/dev/null && ! install_packages openmpi-bin; then
    say "Open MPI is not installed, and could not be installed"
    return 1
  fi
  if [[ $(mpirun --version 2>&1) != *Open?(' ')@(MPI|RTE)* ]] ||
    ! libdir=$(ompi_info --parsable --path libdir 2>/dev/null); then
    say "$(command -v mpirun) is not Open MPI's"
    return 1
  fi
  libdir=${libdir#path:libdir:}
  # Debian has the unversioned name only in libopenmpi-dev, and keeps the library two folders up.
  if ! library=$(first_file "$libdir"/../../libmpi_java.so.* "$libdir"/libmpi_java.{so,dylib}); then
    say "this Open MPI has no Java bindings"
    return 1
  fi
  jar=$(first_file "${PCLUST_MPI_JAR:-$libdir/mpi.jar}") || jar=
  if [[ -n ${PCLUST_MPI_JAR:-} && -z $jar ]]; then
    say "PCLUST_MPI_JAR names no file: $PCLUST_MPI_JAR"
    return 1
  fi
  identity="$(mpirun --version | head -n 1) $library $jar"
  [[ -f $root/.mpi/mpi.jar && $(cat "$root/.mpi/identity" 2>/dev/null) == "$identity" ]] && return
  work=$(mktemp -d)
  if [[ -n $jar ]] || compile_mpi_jar "$work" "$library"; then
    rm -rf "$root/.mpi" && mkdir "$root/.mpi" &&
      cp "${jar:-$work/mpi.jar}" "$root/.mpi/mpi.jar" &&
      ln -s "$library" "$root/.mpi/libmpi_java.$([[ $library == *.dylib ]] && echo dylib || echo so)" &&
      printf '%s\n' "$identity" >"$root/.mpi/identity" || status=1
  else
    say "found no mpi.jar for this Open MPI; name one in PCLUST_MPI_JAR"
    status=1
  fi
  rm -rf "$work"
  return "$status"
}
