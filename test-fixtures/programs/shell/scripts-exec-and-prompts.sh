cat > script.sh <<'END'
echo "$0 got $1 and $2"
if [[ -f script.sh ]]; then
  cat | tr a-z A-Z
fi
bun -e 'console.log(confirm("Go?"), prompt("Name?"), prompt("Town?", "here"), prompt())' < answers
exit 4
END
printf 'y\nZoë\n\n' > answers
echo piped | "$BUN" script.sh one 'two words'
echo "exit $?"
"$BUN" exec 'echo {a,b}.txt && seq 2 | cat; false'
echo "exit $?"
"$BUN" exec 'echo (' 2>/dev/null
echo "exit $?"
