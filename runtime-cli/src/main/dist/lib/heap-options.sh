# Adds the heap's sizes to the JVM's options. They follow the container's memory limit, unless BUNJ_JVM_OPTIONS has -Xmx.
_bunj_heap() {
  # What the JVM needs beside its heap, for classes, compiled code and stacks, in megabytes.
  local overhead=180 limit= file heap
  [[ ${BUNJ_JVM_OPTIONS:-} == *-Xmx* ]] && return
  for file in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
    [[ -z $limit && -r $file ]] && read -r limit < "$file"
  done
  # Above a gigabyte, and where there is no limit, the JVM's own three quarters leave enough.
  if [[ ! $limit =~ ^[0-9]{1,10}$ ]] || (((limit >>= 20) >= 1024)); then
    # Huge pages save a tenth of start-up where page faults are dear, as in a virtual machine, for 10 MB more.
    _bunj_options+=(-Xms160m -Xmn96m -XX:+UseTransparentHugePages)
    return
  fi
  heap=$((limit - overhead < limit * 3 / 4 ? limit - overhead : limit * 3 / 4))
  ((heap >= 48)) || heap=48
  _bunj_options+=("-Xmx${heap}m" "-Xms$((heap < 160 ? heap : 160))m" "-Xmn$((heap < 384 ? heap / 4 : 96))m")
}
_bunj_heap
