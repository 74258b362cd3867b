# shellcheck shell=bash disable=SC2154 # The launcher sets the paths.
# "pclust doctor": checks what PClust needs, and says how to mend what is wrong. It is a script so
# that it works when Java does not.

show() {
  printf '%-10s %s\n' "$1" "$2"
}

# problem WHAT REMEDY
problem() {
  show PROBLEM "$1"
  show '  to mend' "$2"
  problems=$((problems + 1))
}

check_java() {
  local report remedy="install JDK 17 or later, or load its module, and put it on the PATH or in JAVA_HOME"
  show launcher "$self"
  if ! command -v "$java" >/dev/null; then
    [[ -z ${JAVA_HOME:-} ]] || remedy="set JAVA_HOME to the folder that holds the JDK's bin/java, or unset it"
    problem "found no $java" "$remedy"
    return 1
  elif ! report=$(start_java doctor 2>&1); then
    # An older JDK lacks the module or a flag, or cannot read the classes.
    if "$java" -Xmx16m -XX:CompressedClassSpaceSize=4m -version 2>&1 | grep -qE 'version "(1[7-9]|[2-9][0-9])'; then
      remedy="check PCLUST_JAVA_OPTS and JAVA_TOOL_OPTIONS"
    fi
    [[ $(ulimit -v) == unlimited ]] || remedy="raise ulimit -v, which is $(($(ulimit -v) >> 10)) MiB"
    problem "$(command -v "$java") cannot start PClust: $report" "$remedy"
    return 1
  fi
  printf '%s\n' "$report"
}

# A class-data archive fits one JDK and one folder, so it is made where PClust is installed.
check_archive() {
  if [[ ! -w ${jar%/*} ]]; then
    show start-up "${jar%/*} is read-only; its owner can shorten each start by running doctor once"
  elif "$scripts/save-classes.sh" "$jar"; then
    show start-up "the classes for this JDK are saved in ${jar%/*}/saved-classes"
  else
    show start-up "this JDK cannot save classes, so each start takes a little longer"
  fi
}

# check_program TITLE WHO-NEEDS-IT COMMAND...: the command prints the program's version first.
check_program() {
  if command -v "$3" >/dev/null; then
    show "$1" "$("${@:3}" 2>&1 </dev/null | sed -n '1{s/:$//;p;}'), $(command -v "$3")"
  else
    show "$1" "no $3 on the PATH. Only $2"
  fi
}

check_mpi() {
  local mpirun
  if [[ -n ${PCLUST_MPI_JAR:-} && ! -f $PCLUST_MPI_JAR ]]; then
    problem "PCLUST_MPI_JAR names no file: $PCLUST_MPI_JAR" "name the mpi.jar of this Open MPI, or unset it"
  elif find_mpirun; then
    show mpirun "$mpirun"
    return 0
  elif [[ -n ${PCLUST_MPIRUN:-} ]]; then
    problem "PCLUST_MPIRUN names no program: $PCLUST_MPIRUN" "name an mpirun or mpiexec, or unset it"
  else
    show mpirun "none on the PATH. One machine needs none; for several, load an MPI, or try 'srun -n 2 pclust doctor'"
  fi
  return 1
}

check_slurm() {
  command -v srun >/dev/null || return 0
  local plugins
  # Without a configuration, srun would search the network for one.
  [[ -f ${SLURM_CONF:-/etc/slurm/slurm.conf} || -n ${SLURM_JOB_ID:-} ]] || return 0
  plugins=$(timeout 10 srun --mpi=list 2>&1) || true
  plugins=$(grep -owE 'pmix|pmi2|cray_shasta' <<<"$plugins" | sort -u | xargs) || true
  if [[ -n $plugins ]]; then
    show Slurm "srun --mpi offers $plugins"
  else
    show Slurm "srun lists no MPI plugin, so start ranks with --np, which uses mpirun"
  fi
}

# cluster_two_edges N: fails unless N processes give the right clusters. It keeps their messages
# apart from the clusters, since mpirun may put one in the middle of the other.
cluster_two_edges() {
  local clusters
  clusters=$(printf 'a b\nc d\n' | MPIEXEC_TIMEOUT=120 "$self" cluster - -o - --np "$1") &&
    [[ $clusters == *$'a\t1\nb\t1\nc\t2\nd\t2'* ]] && return
  printf '%s\n' "$clusters"
  return 1
}

try_ranks() {
  local report ranks="$1 MPI ranks"
  (($1 > 1)) || ranks=${ranks%s}
  if report=$(cluster_two_edges "$1" 2>&1); then
    show MPI "$(sed -n 's/^pclust: using //p' <<<"$report")"
    show ranks "$ranks clustered a small graph"
  else
    problem "$ranks failed:"$'\n'"$report" \
      "load one MPI's module, or name its mpirun in PCLUST_MPIRUN and its library in PCLUST_MPI_LIBRARY; see docs/cluster.md"
  fi
}

# doctor RANKS: exits with 1 if it finds a problem.
doctor() {
  local problems=0 has_java=true
  check_java || has_java=false
  $has_java && check_archive
  check_program aligner "'pclust families' and 'assign' need it, or mmseqs with --aligner mmseqs" diamond version
  check_program MAFFT "'pclust core' needs it" mafft --version
  check_program tree "'pclust core' needs it" FastTree -help
  check_mpi && $has_java && try_ranks "$1"
  check_slurm
  ((problems == 0)) || exit 1
  show result "no problem found"
}
