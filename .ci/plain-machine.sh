# Sourced with a scratch folder. `plainly COMMAND...` then runs as on a machine with Node, the npm 10 that Node 20 and
# 22 bundle, and git, but no Python, make or compiler.
plain_tools=$1/plain-tools
mkdir -p "$plain_tools/bin"
(cd "$plain_tools" && tar xzf "$(npm pack --silent npm@10)")
ln -s "$plain_tools/package/bin/npm-cli.js" "$plain_tools/bin/npm"
ln -s "$(node -p process.execPath)" "$plain_tools/bin/node"
for tool in sh git basename sed uname; do
  ln -s "$(command -v "$tool")" "$plain_tools/bin/$tool"
done

plainly() {
  env -u PYTHON -u MAKE -u CC -u CXX PATH="$plain_tools/bin" "$@"
}
