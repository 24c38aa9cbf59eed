# The JVM's options and class path. The launcher and AOT training share them: a cache is refused under others.
_bunj_home=${BASH_SOURCE[0]%/lib/*}
_bunj_options=(
  -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI --add-modules jdk.graal.compiler
  --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow
  -XX:+UnlockDiagnosticVMOptions "-XX:CompilerDirectivesFile=$_bunj_home/lib/compiler-directives.txt"
  # Replaying the cache's profiles compiles thousands of methods at once, which adds a quarter to start-up.
  -XX:-AOTReplayTraining -XX:ArchiveRelocationMode=0
  # With an empty queue Truffle would compile after 40 calls, and so start Graal for seconds of work in nearly any script.
  -Dpolyglot.engine.DynamicCompilationThresholdsMinScale=1 -Dpolyglot.engine.FirstTierCompilationThreshold=1500
  # Half the usual budgets let a server reach its full rate sooner, in less memory. Calls are dear, so recursion goes deeper.
  -Dpolyglot.compiler.InliningExpansionBudget=6000 -Dpolyglot.compiler.InliningInliningBudget=6000
  -Dpolyglot.compiler.InliningRecursionDepth=4
  # How many calls and loop turns a Java method runs before it is profiled for C2, as powers of two. See CompilerPacing.
  -XX:Tier2InvokeNotifyFreqLog=14 -XX:Tier2BackedgeNotifyFreqLog=15
  # With less inlining, C2 needs a third less time while a server warms up.
  -XX:MaxInlineLevel=8 -XX:FreqInlineSize=120 -XX:InlineSmallCode=1000
  # Only code from C2 uses the processor's AES instructions, and is fifty times as fast for it.
  -XX:CompileCommand=quiet '-XX:CompileCommand=CompileThresholdScaling,com.sun.crypto.provider.*::*,0.01'
  # On a large machine the JVM would otherwise choose wide pointers, and refuse the cache.
  -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:+UseCompressedOops
  # Signals belong to the program, and the JVM writes nothing of its own: no logs, no files in /tmp.
  -Xrs -XX:+DisableAttachMechanism -XX:-UsePerfData -Xlog:disable -XX:-PrintWarnings -XX:-DisplayVMOutput
  "-Dbunj.home=$_bunj_home" "-Djava.library.path=$_bunj_home/lib/native"
  "-Dtruffle.attach.library=$_bunj_home/lib/native/libtruffleattach.so"
  "-DZstdNativePath=$_bunj_home/lib/native/libzstd-jni.so"
  "-Djava.util.logging.config.file=$_bunj_home/lib/logging.properties" -Dio.netty.leakDetection.level=disabled
  # Without a platform path, JNA runs ldconfig to find one.
  "-Djna.boot.library.path=$_bunj_home/lib/native" -Djna.platform.library.path=/usr/lib
)
source "$_bunj_home/lib/heap-options.sh"
_bunj_classpath() {
  local LC_ALL=C
  printf -v _bunj_libraries '%s:' "$_bunj_home"/lib/libraries/*.jar
  printf -v _bunj_jars '%s:' "$_bunj_home"/lib/bunj/*.jar
  _bunj_jars=${_bunj_jars%:}
}
_bunj_classpath 2> /dev/null
