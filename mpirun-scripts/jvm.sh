# shellcheck shell=bash disable=SC2154 # It shares variables with the launcher.
# The launcher's choice of JVM flags. It avoids subprocesses, since small runs would feel each one.

users_flags="${PCLUST_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"

# Lowers $mib to the memory limit of this process's cgroup and its ancestors, v1 or v2.
apply_cgroup_limit() {
  local controllers path file limit
  [[ -r /proc/self/cgroup ]] || return 0
  while IFS=: read -r _ controllers path; do
    [[ -z $controllers || ,$controllers, == *,memory,* ]] || continue
    while true; do
      file=/sys/fs/cgroup$path/memory.max
      [[ -z $controllers ]] || file=/sys/fs/cgroup/memory$path/memory.limit_in_bytes
      if [[ -r $file ]] && read -r limit <"$file" && [[ $limit != max ]]; then
        mib=$((limit >> 20 < mib ? limit >> 20 : mib))
      fi
      [[ $path == */* ]] || break
      path=${path%/*}
    done
  done </proc/self/cgroup
}

# Sets $resident and $address to what "ulimit -m" and "ulimit -v" allow in MiB, or to 0.
read_ulimits() {
  local name limit
  resident=0 address=0
  [[ -r /proc/self/limits ]] || return 0
  while read -r _ name _ limit _; do
    [[ $limit == +([0-9]) ]] || continue
    [[ $name != resident ]] || resident=$((limit >> 20))
    [[ $name != address ]] || address=$((limit >> 20))
  done </proc/self/limits
}

# Sets $mib to this process's share of the least that the machine, the cgroup and Slurm allow; 0 if
# unknown.
default_memory() {
  local limit step=0 counts count processes=1
  mib=0
  [[ -r /proc/meminfo ]] || return 0
  read -r _ mib _ </proc/meminfo
  mib=$((mib * 9 / 10240))
  apply_cgroup_limit
  # srun's own --mem shows only in the limit on the resident size.
  [[ -z ${SLURM_STEP_ID:-} ]] || step=$resident
  for limit in "${SLURM_MEM_PER_NODE:-0}" $((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-0})) "$step"; do
    mib=$((limit > 0 && limit < mib ? limit : mib))
  done
  # srun gives the tasks of all nodes, as in "4(x2),3".
  listed "$tasks_on_node" SLURM_STEP_TASKS_PER_NODE || value=1
  IFS=, read -ra counts <<<"$value"
  for count in "${counts[@]}"; do
    count=${count%%(*}
    processes=$((count > processes ? count : processes))
  done
  mib=$((mib / processes))
}

# Lowers $heap to fit "ulimit -v", which also counts addresses that the JVM only reserves.
fit_address_limit() {
  local beside=$((640 + address / 16)) room
  # MPI maps its plugins and its shared memory.
  ! is_rank || beside=$((beside + 384))
  room=$((address - beside))
  ((room >= 64)) ||
    fail "ulimit -v allows only $address MiB, which is too little for Java; raise it, or submit the job with --propagate=NONE" 1
  # Or these would reserve 1 GiB, 240 MiB, and 64 MiB for each thread.
  flags+=(-XX:CompressedClassSpaceSize=32m -XX:ReservedCodeCacheSize=64m)
  export MALLOC_ARENA_MAX=1
  ((heap > room)) || return 0
  heap=$room
  [[ $size == small ]] || flags+=(-Dpclust.addressLimit=true)
}

# find_archives JAVA JAR: sets $archives to the folder of the classes saved for this JDK, if any.
find_archives() {
  local java=$1
  [[ $java == */* ]] || { hash "$java" && java=${BASH_CMDS[$java]}; }
  for archives in "${2%/*}"/saved-classes/*; do
    [[ $archives/java -ef $java ]] && return 0
  done
  return 1
}

# Sets $mib to the value of --memory among the arguments, or to 0. Java refuses a malformed one.
given_memory() {
  local size='' units=KMGT unit
  while (($#)) && [[ $1 != -- ]]; do
    [[ $1 == --memory ]] && size=${2:-}
    [[ $1 == --memory=* ]] && size=${1#*=}
    shift
  done
  mib=0
  if [[ ${size^^} =~ ^([0-9]{1,9})(\.([0-9]{1,3}))?([KMGT])I?B?$ ]]; then
    unit=${units%%"${BASH_REMATCH[4]}"*} size=${BASH_REMATCH[3]}000
    mib=$((((10#${BASH_REMATCH[1]} * 1000 + 10#${size:0:3}) << 10 * ${#unit}) / 1024000))
  fi
}

# Sets $bytes to about the size of a file's text. A zero byte near the start shows a compressed
# file, which counts as over 1 MiB for its libraries' sake. Fails for a pipe or a folder.
text_size() {
  local start most=8192
  [[ -f $1 && -r $1 ]] || return 1
  if ! IFS= read -r -d '' -n "$most" start <"$1"; then
    bytes=${#start}
  elif ((${#start} == most)); then
    bytes=$(wc -c <"$1")
  else
    bytes=$((8 * $(wc -c <"$1") + (1 << 20)))
  fi
}

# The same for genomes. A folder's files may be compressed. Fails for what
# may be a list of genomes, and under MPI, where every process would walk the folder.
genomes_size() {
  local name=${1##*/}
  if [[ ${name,,} == *.@(fa|faa|fasta|gb*|gff*|zip)?(.*) && -f $1 ]]; then
    text_size "$1" || return 1
  else
    [[ -d $1 ]] && ! is_rank && bytes=$(du -skL -- "$1" 2>/dev/null) || return 1
    bytes=$((${bytes%%[!0-9]*} << 12))
  fi
}

# Sets $size to small, medium or large, by the work that these arguments ask for. Any word may name
# an input, and one of unknown size counts as large.
job_size() {
  local total=0 bytes shingling=0 measure=text_size
  size=large
  case ${1:-} in
    cluster | mcl | evaluate | inspect | help | -h | --help | -V | --version) ;;
    families) total=$((1 << 20)) measure=genomes_size ;;
    *) return 0 ;;
  esac
  # A user's flags for the collector or for modules may clash with those for small jobs, and MPI and
  # Zstandard are native libraries.
  if is_rank || [[ $users_flags == *@(GC|modules)* || ${*,,} == *.zst* ]]; then
    total=$((1 << 20))
  fi
  while shift && (($#)); do
    case $1 in
      -o | --output | --tmp-dir | --fasta-dir | --previous) shift $(($# > 1)) && continue ;;
      --output=* | --tmp-dir=* | --fasta-dir=* | --previous=*) continue ;;
      - | *=- | */dev/stdin | */dev/fd/* | --kernel* | --device*) return 0 ;;
      # These multiply the work for each edge.
      -[cs]* | -q[cs]* | --[cs]2* | --scale*) return 0 ;;
      *standard | *normalized | --bipartite) shingling=1 ;;
    esac
    [[ -e ${1#--*=} ]] || continue
    "$measure" "${1#--*=}" || return 0
    total=$((total + bytes))
    ((total < 400 << 20)) || return 0
  done
  if ((total < 1 << 20)); then
    size=small
  elif ((!shingling)); then
    size=medium
  fi
}

# Adds to $flags those that start soonest.
add_small_flags() {
  # JDK 17 uses the objects in a class archive only with G1 and no flag about modules.
  flags+=(-XX:+UseG1GC -Dpclust.smallInput=true)
  # Little code runs long enough to repay compiling, and none to repay optimizing.
  flags+=(-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=3)
  # picocli's class files are too old to be verified once, when they are archived.
  flags+=(-XX:-BytecodeVerificationRemote)
}

# Adds to $flags those for a job of seconds. Optimized code would come too late, and until then all
# ranks would run profiled code and contend for its counters.
add_medium_flags() {
  add_large_flags
  flags+=(-XX:TieredStopAtLevel=1 -Dpclust.smallInput=true)
}

# Adds to $flags those that run fastest.
add_large_flags() {
  flags+=(--add-modules=jdk.incubator.vector)
  # From JDK 24, each native library causes a warning without this. JDK 17 accepts it.
  flags+=(--enable-native-access=ALL-UNNAMED)
  # Most data is in large arrays. They start in the old generation, so they are not copied while
  # all ranks wait. The young one is small, and the heap has little slack.
  # A JVM refuses a second collector.
  if [[ $users_flags != *-XX:+Use@(G1|Parallel|Z|Shenandoah)GC* ]]; then
    flags+=(-XX:+UseSerialGC -XX:PretenureSizeThreshold=256k -XX:MaxTenuringThreshold=2)
    flags+=(-XX:NewRatio=32 -XX:MinHeapFreeRatio=8)
    # Or every fourth collection would move all the edges, to close a few small gaps.
    flags+=(-XX:MarkSweepAlwaysCompactCount=1000000)
  fi
  # Compiling is a third of a short run, and less inlining and unrolling saves much of that.
  flags+=(-XX:InlineSmallCode=700 -XX:FreqInlineSize=150 -XX:LoopOptsCount=5 -XX:LoopMaxUnroll=4)
  # Many loops over the vertices run only once, and should not spend it in the interpreter.
  flags+=(-XX:Tier3BackEdgeThreshold=3000)
  # Ranks contend for the counters of profiled code, so run none while the compiler is behind.
  flags+=(-XX:Tier3DelayOn=1 -XX:Tier3DelayOff=0)
  # Until it is compiled the Vector API is so slow that waiting for the compiler is faster.
  flags+=(-XX:CompileCommand=quiet '-XX:CompileCommand=BackgroundCompilation,pclust.method.shingle.VectorKernel::*,false')
  flags+=('-XX:CompileCommand=CompileThresholdScaling,pclust.method.shingle.VectorKernel::*,0.1')
  [[ $OSTYPE != linux* ]] || flags+=(-XX:+UseTransparentHugePages)
}

# jvm_flags JAVA JAR SIZE ARGUMENT...: sets the array $flags for a job of this size, with these
# arguments.
jvm_flags() {
  local mib heap resident address archives java=$1 jar=$2 size=$3
  shift 3
  flags=(-XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr)
  # Moving the class archive to a random address takes 10 ms.
  flags+=(-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
  "add_${size}_flags"
  # See save-classes.sh. An archive that does not fit would only displace the JDK's own.
  find_archives "$java" "$jar" && [[ $archives/${size/medium/large}.jsa -nt $jar ]] &&
    flags+=("-XX:SharedArchiveFile=$archives/${size/medium/large}.jsa")
  read_ulimits
  given_memory "$@"
  ((mib)) || default_memory
  if ((mib)); then
    heap=$((mib - mib / overhead_part - overhead_mib))
    heap=$((heap < 64 ? 64 : heap))
    ((address == 0)) || fit_address_limit
    flags+=("-Xmx${heap}m")
    # The user's own limit overrides that one, and the other sizes might not fit in it.
    [[ "${PCLUST_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}" != *@(-Xmx|MaxHeapSize=)* ]] || return 0
    flags+=("-Xms$((heap < 300 ? heap : 300))m")
    ((heap < 16896)) || flags+=(-XX:MaxNewSize=512m)
  fi
}
