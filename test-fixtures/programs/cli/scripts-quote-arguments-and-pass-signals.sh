cat > package.json <<'EOF'
{
  "config": { "port": "81" },
  "scripts": {
    "show": "printf '[%s]\\n'",
    "nested": "bun -p 'process.env.npm_package_config_port + typeof Bun'",
    "wait": "echo ready; exec sleep 60"
  }
}
EOF
"$BUN" run show 'a b' '$(echo x)' "it's" '' '*' '; exit 3'
"$BUN" run --silent nested
mkfifo output
"$BUN" run wait > output &
{ read -r _; kill -TERM $!; cat; } < output
wait $!
echo "status $?"
