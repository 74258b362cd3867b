# shellcheck shell=bash disable=SC2154,SC2034 # It shares variables with the launcher.
# The launcher's dealings with MPI: finding Open MPI's Java bindings, starting mpirun, being a rank.

# listed LIST...: sets $value to that of the first variable that is set in these lists of
# launch.properties, and fails if there is none.
listed() {
  local name IFS=,
  # shellcheck disable=SC2048 # The commas divide the names.
  for name in $*; do
    value=${!name:-}
    [[ -z $value ]] || return 0
  done
  return 1
}

by_mpirun() {
  listed "$by_open_mpi" "$by_hydra"
}

# Whether an mpirun, or srun with an MPI plugin, started this process.
is_rank() {
  by_mpirun || listed "$by_pals" "$by_pmix" "$by_pmi"
}

# Makes this process, and those that it starts, no part of the job that it was started in.
leave_job() {
  local IFS=,
  # shellcheck disable=SC2086 # The commas divide the names.
  unset $by_open_mpi $by_hydra $by_pals $by_pmix $by_pmi $task_number $tasks_on_node \
    PMI_{FD,JOBID,SIZE} SLURM_STEP_NUM_TASKS SLURM_STEP_TASKS_PER_NODE
}

# Sets $mpirun to the program that --np starts processes with.
find_mpirun() {
  for mpirun in "${PCLUST_MPIRUN:-mpirun}" "${PCLUST_MPIRUN:-mpiexec}"; do
    [[ $mpirun == */* && -f $mpirun && -x $mpirun ]] && return 0
    [[ $mpirun != */* ]] && hash "$mpirun" 2>/dev/null && mpirun=${BASH_CMDS[$mpirun]} && return 0
  done
  return 1
}

# Sets $mpi_jar and $mpi_libraries, the folder of libmpi_java, and fails if either is missing. The
# site's own come first, then those that the build left in .mpi/.
find_mpi_jar() {
  local mpirun folder folders=() path
  [[ -z ${PCLUST_MPI_JAR:-} ]] || folders+=("${PCLUST_MPI_JAR%/*}")
  ! find_mpirun || folders+=("${mpirun%/*/*}"/{lib,lib64,lib/*/openmpi/lib})
  IFS=: read -ra path <<<"${LD_LIBRARY_PATH:-}"
  for folder in ${folders[@]+"${folders[@]}"} ${path[@]+"${path[@]}"} "$root/.mpi"; do
    mpi_libraries=$folder mpi_jar=$folder/mpi.jar
    [[ -f $mpi_jar ]] || mpi_jar=$root/.mpi/mpi.jar
    mpi_jar=${PCLUST_MPI_JAR:-$mpi_jar}
    if [[ -f $folder/libmpi_java.so || -f $folder/libmpi_java.dylib ]]; then
      [[ -f $mpi_jar ]] && return 0
      break
    fi
    # The MPI in use has no Java bindings, and those of another would not fit it.
    [[ -z ${PCLUST_MPI_JAR:-} ]] && compgen -G "$folder/libmpi.so.*" >/dev/null && break
  done
  return 1
}

# suit_mpirun STDIN: sets the array $options, which for this kind of mpirun deal the processes to the
# nodes in turn and leave them unbound, and may set $start. STDIN is 0 if process 0 may read it.
suit_mpirun() {
  local name input
  options=()
  case $("$mpirun" --version 2>&1 </dev/null) in
    *'Open MPI'* | *OpenRTE* | *'Spectrum MPI'*)
      ((EUID != 0)) || export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
      options=(--oversubscribe --bind-to none --stdin "$1")
      [[ -n ${OMPI_MCA_rmaps_base_mapping_policy:-}${PRTE_MCA_rmaps_default_mapping_policy:-} ]] ||
        options+=(--map-by node)
      for name in JAVA_HOME LC_ALL "${!PCLUST_@}"; do
        [[ -z ${!name:-} ]] || options+=(-x "$name")
      done
      ;;
    *HYDRA* | *'Intel(R) MPI'*)
      options=(-ppn 1) start=watch_mpirun
      # Hydra ends a job whose standard input outruns a pipe, so process 0 reads ours itself.
      if [[ $1 == 0 ]]; then
        exec {input}<&0
        export PCLUST_STDIN=$HOSTNAME:/proc/$$/fd/$input
      fi
      exec </dev/null
      # Intel MPI binds by default, and under a scheduler ignores -ppn.
      export I_MPI_PIN=${I_MPI_PIN:-0}
      export I_MPI_JOB_RESPECT_PROCESS_PLACEMENT=${I_MPI_JOB_RESPECT_PROCESS_PLACEMENT:-0}
      ;;
  esac
}

# Copies mpirun's messages, but not the boxes which only say that a rank failed: the rank said why.
drop_repeated_causes() {
  local line box='' patience=()
  trap '' INT TERM
  # A progress bar ends in no newline.
  [[ -z ${PCLUST_TERMINAL:-} ]] || patience=(-t 0.2)
  while true; do
    if IFS= read -r ${patience[@]+"${patience[@]}"} line; then
      line+=$'\n'
    elif (($? <= 128)); then
      printf '%s' "$box$line"
      return
    fi
    if [[ -z $box && $line != ----------* ]]; then
      [[ $line == 'Abort('*'): application called MPI_Abort('* ]] || printf '%s' "$line"
    elif [[ -z $box || $line != ----------* ]]; then
      box+=$line
    else
      case $box in
        *'Primary job '*'terminated normally'* | *'exited with non-zero status'*) ;;
        *) printf '%s' "$box$line" ;;
      esac
      box=
    fi
  done
}

# Offers process 0 our standard output, so that it meets a failure itself before it renames any file.
lend_stdout() {
  local output identity own=/proc/$BASHPID/fd
  [[ ! -t 1 && -e $own/1 ]] || return 0
  # A file that is opened again has a position of its own, so both sides must append.
  [[ ! -f $own/1 ]] || dd if=/dev/null oflag=append conv=notrunc 2>/dev/null || return 0
  exec {output}>&1
  identity=$(stat -Lc %d:%i "$own/$output" 2>/dev/null) || return 0
  export PCLUST_STDOUT="$HOSTNAME:$identity $own/$output"
}

# Takes what lend_stdout offers. Another host cannot, and a socket or another user's pipe does not open.
borrow_stdout() {
  local file=${PCLUST_STDOUT##* }
  [[ "$HOSTNAME:$(stat -Lc %d:%i "$file") $file" == "$PCLUST_STDOUT" ]] || return
  if [[ -p $file ]]; then
    # A named pipe whose reader has left would not open without this one.
    { exec >>"$file"; } 3<>"$file"
  else
    exec >>"$file"
  fi
} 2>/dev/null

# Copies what mpirun forwards, and reads it to the end even if writing fails. A closed pipe gives the
# status $closed_pipe.
copy_output() {
  local reason
  trap '' INT TERM PIPE
  { reason=$(LC_ALL=C cat 2>&1 >&3) && return; } 3>&1
  cat >/dev/null
  [[ $reason == *'Broken pipe' ]] || fail "cannot write standard output: ${reason##*: }" 1
  exit "$closed_pipe"
}

# stop_mpirun PID. Intel's mpirun is a script, which would die and leave its Hydra running.
stop_mpirun() {
  kill "$(pgrep -P "$1" -x mpiexec.hydra || echo "$1")" || true
} 2>/dev/null

# watch_mpirun COMMAND...: runs mpirun and exits. On its own, Open MPI's takes a full standard output
# for a success and crashes at a closed pipe, and Hydra takes Ctrl-C for a success.
watch_mpirun() {
  local output copier job status=0 stopped=0
  exec {output}> >(copy_output)
  copier=$!
  # A signal that comes before the job's id is known is sent again below.
  trap stopped=1 INT TERM
  "$@" <&0 >&"$output" {output}>&- &
  job=$!
  exec {output}>&-
  # A signal may have reached mpirun too, and a second one would make it leave the ranks running.
  trap 'trap : INT TERM; stopped=1; sleep 2 || true; stop_mpirun "$job"' INT TERM
  ((!stopped)) || kill $$
  # A signal ends a wait early.
  while kill -0 "$job" 2>/dev/null; do wait "$job" || true; done
  wait "$job" || status=$?
  wait "$copier" || status=$((status ? status : $?))
  exit $((status ? status : stopped))
}

# start_mpirun PROCESSES ARGUMENT...: becomes the mpirun of a job, or its parent if it must be
# watched.
start_mpirun() {
  local np=$1 mpirun options argument hidden=() stdin=none start=exec closed_pipe=0
  shift
  if is_rank || ((${SLURM_STEP_NUM_TASKS:-1} > 1)); then
    fail "--np cannot be given inside a job that mpirun or srun started"
  fi
  find_mpirun ||
    fail "--np needs an MPI, but found no ${PCLUST_MPIRUN:-mpirun}: load its module, or leave --np out to use this machine's cores"
  [[ -z ${PCLUST_MPI_JAR:-} || -f $PCLUST_MPI_JAR ]] || fail "PCLUST_MPI_JAR names no file: $PCLUST_MPI_JAR"
  for argument; do
    # Ranks do not inherit the descriptors of <(...), so they borrow mpirun's.
    if [[ $argument =~ ^(-[^/]*)?/(dev|proc/self)/fd/([3-9]|[1-9][0-9]+)$ ]]; then
      argument=${BASH_REMATCH[1]}/proc/$$/fd/${BASH_REMATCH[3]}
    fi
    [[ $argument == ?(*=)@(-|/dev/stdin|*/fd/0) ]] && stdin=0
    # mpirun takes ":", "--mca" and "--tune" for its own wherever they stand.
    hidden+=("+$argument")
  done
  if [[ ! -t 1 && ${1:-} == @(evaluate|inspect) ]]; then
    start=watch_mpirun
  elif [[ ! -t 1 && (${1:-} == select || " $* " =~ (\ |=|-o)(-|/dev/stdout|/dev/fd/1)\ ) ]]; then
    start=watch_mpirun closed_pipe=141
  fi
  lend_stdout
  # mpirun puts its own folder first on the PATH, and gives other hosts none of ours. The ranks must
  # find the same java and the same aligner.
  export PCLUST_CALLERS_PATH=$PATH
  suit_mpirun "$stdin"
  "$start" "$mpirun" -n "$np" ${options[@]+"${options[@]}"} "$self" --as-rank ${hidden[@]+"${hidden[@]}"} \
    2> >(drop_repeated_causes >&2)
}

# Signals all tasks of this Slurm step. It does so thrice, since one that is just starting may miss it.
end_step() {
  local pause
  trap '' TERM
  for pause in 0 1 2; do
    sleep "$pause"
    scancel --quiet --signal=TERM "$SLURM_JOB_ID.$SLURM_STEP_ID" || true
  done
}

# run_rank COMMAND...: runs a rank's JVM and exits with its status. If it is killed, says so for it.
run_rank() {
  local messages filter status=0
  listed "$task_number" || value='?'
  local rank=$value
  local who="process $rank on $HOSTNAME"
  if [[ $rank == 0 && -n ${PCLUST_STDIN:-} ]]; then
    # Where it cannot be had, reading it must fail, not find it empty.
    { [[ $PCLUST_STDIN == "$HOSTNAME":* ]] && exec <"${PCLUST_STDIN#*:}"; } 2>/dev/null || exec 0>/dev/null
  fi
  [[ $rank != 0 || -z ${PCLUST_STDOUT:-} ]] || borrow_stdout || true
  # UCX, PSM and PSM2 would take over SIGSEGV, which the JVM relies on.
  export UCX_ERROR_SIGNALS='' IPATH_NO_BACKTRACE=1 HFI_NO_BACKTRACE=1
  # On Omni-Path, Open MPI's manual advises against its PSM2 transport for Java.
  ! compgen -G '/sys/class/infiniband/hfi1_*' >/dev/null || export OMPI_MCA_mtl=${OMPI_MCA_mtl:-^psm2}
  # A rank that waits should leave its core to the JVM's compiler.
  export OMPI_MCA_mpi_yield_when_idle=${OMPI_MCA_mpi_yield_when_idle:-1}
  exec {messages}> >(drop_jvm_greeting >&2)
  filter=$!
  # mpirun and Slurm signal the JVM too.
  trap : INT TERM
  { "$@" 2>&"$messages" || status=$?; } 2>/dev/null
  exec {messages}>&-
  wait "$filter" 2>/dev/null || true
  case $status in
    0 | 2) exit "$status" ;;
    130 | 143)
      # Once one rank has ended mpirun kills the rest, but process 0 has unfinished files to delete.
      [[ $rank == 0 ]] || sleep 3 || true
      exit "$status"
      ;;
    137) say_error "$who was killed (SIGKILL); the usual cause is that the node or the job ran out of memory" ;;
    # The reader of the result has left.
    141) ;;
    *) ((status <= 128)) || say_error "$who died of SIG$(kill -l "$status" 2>/dev/null)" ;;
  esac
  # Under "srun --mpi=pmi2" the others would wait for this one for ever.
  if [[ -n ${SLURM_STEP_ID:-} ]] && ! by_mpirun && ! listed "$by_pmix"; then
    end_step
  fi
  exit "$status"
}
