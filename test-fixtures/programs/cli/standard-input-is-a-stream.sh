printf 'one\ntwo\n' | "$BUN" -e 'for await (const chunk of process.stdin) process.stdout.write(String(chunk).toUpperCase())'

# A paused stream lets the process end, although its input stays open.
mkfifo input
exec 3<> input
echo first >&3
"$BUN" -e 'process.stdin.once("data", chunk => { console.log("got", String(chunk).trim()); process.stdin.pause(); })' < input
echo "status $?"
