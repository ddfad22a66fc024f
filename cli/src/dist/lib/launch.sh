# Finds Java and starts Fissure on it. Sourced by the archive's bin/fissure and by the checkout's ./fissure.
#
# The caller sets $jar, the command's jar with its libraries beside it, and $cache_folder, where the JVM's class-data
# archive may be kept.

REQUIRED_JAVA=25
SMALL_FILE_BYTES=32000000
# Code that runs under 1,000 times is not worth compiling, while a loop is worth it sooner than by default.
HOT_CODE='-XX:Tier3InvocationThreshold=1000 -XX:Tier3CompileThreshold=10000 -XX:Tier3BackEdgeThreshold=20000'

fail() {
  printf 'Error: %s\n' "$1" >&2
  exit 1
}

# is_suitable HOME TOOL: whether the Java at HOME is new enough and has bin/TOOL. It sets $java_major. Reading the
# release file saves starting a JVM to ask.
is_suitable() {
  [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
  while IFS= read -r line; do
    case $line in
      JAVA_VERSION=*)
        java_major=${line#*\"}
        java_major=${java_major%%[!0-9]*}
        [ "$java_major" -ge "$REQUIRED_JAVA" ] 2>/dev/null
        return
        ;;
    esac
  done <"$1/release"
  return 1
}

# choose_java TOOL HOME...: sets $java_home to the first suitable HOME.
choose_java() {
  tool=$1
  shift
  for java_home; do
    [ -n "$java_home" ] && is_suitable "$java_home" "$tool" && return
  done
  return 1
}

# find_java TOOL: sets $java_home to a Java that has TOOL, or says what to install.
find_java() {
  if [ -n "${FISSURE_JAVA_HOME:-}" ]; then
    choose_java "$1" "$FISSURE_JAVA_HOME" && return
    fail "FISSURE_JAVA_HOME is $FISSURE_JAVA_HOME, which is not a JDK $REQUIRED_JAVA or later. $(install_advice)"
  fi
  on_path=$(command -v java) && on_path=$(readlink -f -- "$on_path")
  choose_java "$1" "${JAVA_HOME:-}" "${on_path%/bin/java}" \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* "${HOME:-}"/.asdf/installs/java/* \
    "${HOME:-}"/.local/share/mise/installs/java/* ||
    fail "Fissure needs Java $REQUIRED_JAVA or later, and found none. $(install_advice)"
}

install_advice() {
  printf 'Install a JDK %s, such as Temurin %s from https://adoptium.net or the package openjdk-%s-jdk. ' \
    "$REQUIRED_JAVA" "$REQUIRED_JAVA" "$REQUIRED_JAVA"
  printf 'If it is in an unusual place, set FISSURE_JAVA_HOME to its folder.'
}

# take_lock FOLDER: takes the lock unless a live process holds it.
take_lock() {
  if ! mkdir -- "$1" 2>/dev/null; then
    # A holder that has not written its id yet is taken for alive, for a minute.
    if holder=$(cat -- "$1/pid" 2>/dev/null) && [ -n "$holder" ]; then
      kill -0 "$holder" 2>/dev/null && return 1
    else
      [ -n "$(find "$1" -prune -mmin +1 2>/dev/null)" ] || return 1
    fi
    rm -rf -- "$1"
    mkdir -- "$1" 2>/dev/null || return 1
  fi
  # Unlike $$, this is right in a subshell too.
  sh -c 'echo $PPID' >"$1/pid"
}

# Sets $flags: those of the JVM that the user's own leave open.
choose_flags() {
  # The heap never shrinks, because memory is slow to touch for the first time.
  flags='-XX:MaxRAMPercentage=75 -XX:MaxHeapFreeRatio=100 -XX:-UsePerfData --sun-misc-unsafe-memory-access=allow'
  # Parquet's libraries have variants for newer Javas, which are slow to link and to warm up.
  flags="$flags -Djdk.util.jar.version=21"
  # The JVM's warnings go to standard output, where they would spoil results.
  flags="$flags -Xlog:disable -Xlog:all=error,aot*=off,cds*=off:stderr -XX:+DisplayVMOutputToStderr"
  case "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${FISSURE_OPTS:-} " in
    *-XX:+Use*GC\ *) ;;
    *) flags="$flags -XX:+UseG1GC" ;;
  esac
  huge_pages=/sys/kernel/mm/transparent_hugepage/enabled
  if [ -r "$huge_pages" ] && read -r modes <"$huge_pages"; then
    case $modes in *'[never]'*) ;; *) flags="$flags -XX:+UseTransparentHugePages" ;; esac
  fi
}

# Sets $cache: the class-data archive that fits this JVM and these jars, whether or not it exists.
name_cache() {
  key=$({ cat -- "$java_home/release"; ls -lLni -- "$java_home/lib/modules" "${jar%/*}"; } 2>/dev/null | cksum)
  cache=$cache_folder/classes-${key%% *}.aot
}

# Records which classes a session loads, so that later ones map them ready-made. Fissure runs without it, only slower
# to start, so a failure is silent and is not tried again.
make_cache() (
  mkdir -p -- "$cache_folder" && take_lock "$cache.lock" || exit 0
  find "$cache_folder" -name 'classes-*' ! -name '*.lock' ! -name pid -mtime +30 -exec rm -f -- {} +
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS
  set -f
  # A later JVM compiles at once what this one has compiled, in the same tier. So keep that to hot code and a cheap tier.
  "$@" "$java_home/bin/java" $flags $HOT_CODE -XX:TieredStopAtLevel=2 -Dfissure.kernel=scalar \
    "-XX:AOTCacheOutput=$cache.new" -cp "$jar" dev.fissure.cli.Rehearsal && mv -f -- "$cache.new" "$cache" || : >"$cache"
  rm -rf -- "$cache.lock" "$cache.new" "$cache.new.config"
) </dev/null >/dev/null 2>&1

# is_short_run ARGUMENT...: whether the command is sql with one -c on small files.
is_short_run() {
  [ "${1:-}" = sql ] || return 1
  shift
  statements=0
  bytes=0
  while [ $# -gt 0 ]; do
    case $1 in
      -c | --command) [ $# -gt 1 ] && statements=$((statements + 1)) && shift ;;
      -c* | --command=*) statements=$((statements + 1)) ;;
      -f* | --file*) return 1 ;;
      -*) ;;
      *)
        file=$1
        [ -e "$file" ] || file=${1#*=}
        [ -f "$file" ] && [ -r "$file" ] || return 1
        bytes=$((bytes + $(wc -c <"$file")))
        ;;
    esac
    shift
  done
  [ "$statements" -eq 1 ] && [ "$bytes" -gt 0 ] && [ "$bytes" -le "$SMALL_FILE_BYTES" ]
}

# is_small_page ARGUMENT...: whether the command is explore on a small file.
is_small_page() {
  [ "${1:-}" = explore ] || return 1
  shift
  for file; do
    [ -f "$file" ] && [ -r "$file" ] && [ "$(wc -c <"$file")" -le "$SMALL_FILE_BYTES" ] && return
  done
  return 1
}

# Sets $compiler_flags so that the optimising compiler leaves the cores to a page's first charts. What the rehearsal ran
# stays in tier 2 for 2^24 turns of its loops or 50,000 calls, which the first moves of a brush reach. Then it is profiled
# and optimised as usual. This rests on how Java 25 replays the rehearsal.
delay_compilers() {
  [ "$java_major" -eq 25 ] || return
  compiler_flags="$HOT_CODE -XX:Tier2BackedgeNotifyFreqLog=24"
  compiler_flags="$compiler_flags -XX:+UnlockDiagnosticVMOptions -XX:Tier0ProfileDelayFactor=1 -XX:Tier2ProfileDelayFactor=50"
}

# Replaces this process with Fissure.
launch() {
  compiler_flags=
  case "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${FISSURE_OPTS:-}" in
    *Tiered* | *fissure.kernel*) ;;
    *)
      # Such a run ends before the optimising compiler has paid for itself, and the vector kernel needs that compiler.
      is_short_run "$@" && compiler_flags='-XX:TieredStopAtLevel=1 -Dfissure.kernel=scalar'
      is_small_page "$@" && delay_compilers
      ;;
  esac

  set -- -jar "$jar" "$@"
  if [ -s "$cache" ]; then
    case "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${FISSURE_OPTS:-}" in
      *-Xshare* | *-XX:SharedArchiveFile* | *-XX:AOT*) ;;
      *) set -- "-XX:AOTCache=$cache" "$@" ;;
    esac
  elif [ ! -e "$cache" ] && { [ "${3:-}" = sql ] || [ "${3:-}" = explore ]; }; then
    # The outer subshell ends at once, so that the JVM does not inherit a child.
    (make_cache nice -n 19 &)
  fi

  terminals=
  [ -t 0 ] && terminals=0
  [ -t 1 ] && terminals=${terminals}1
  [ -t 2 ] && terminals=${terminals}2
  size=
  case $terminals in *[12]) size=$(stty size 2>/dev/null </dev/tty) ;; esac

  # In an ASCII locale Java garbles every other character of a file's name or a query.
  case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;; esac

  # The flags are split into words, but are not patterns.
  set -f
  exec "$java_home/bin/java" $flags $compiler_flags "-Dfissure.terminal.streams=$terminals" "-Dfissure.terminal.width=${size#* }" \
    ${JAVA_OPTS:-} ${FISSURE_OPTS:-} "$@"
}
