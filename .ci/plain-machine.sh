# Sourced with a scratch folder. `plainly VERSION COMMAND...` then runs as on a machine with Node, that major version of
# npm, and git, but no Python, make or compiler.
plain_tools=$1/plain-tools
project_node=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../node_modules/node/bin/node")

gather_tools() {
  local version=$1 folder=$plain_tools/$1 node tool
  mkdir -p "$folder/bin"
  (cd "$folder" && tar xzf "$(npm pack --silent "npm@$version")")
  ln -s "$folder/package/bin/npm-cli.js" "$folder/bin/npm"
  # npm 12 does not support Node 20, which the machine may have.
  if ((version >= 12)); then node=$project_node; else node=$(node -p process.execPath); fi
  ln -s "$node" "$folder/bin/node"
  for tool in sh git basename sed uname; do
    ln -s "$(command -v "$tool")" "$folder/bin/$tool"
  done
}

NPM_VERSIONS=(10 11 12)
for version in "${NPM_VERSIONS[@]}"; do gather_tools "$version"; done

plainly() {
  env -u PYTHON -u MAKE -u CC -u CXX PATH="$plain_tools/$1/bin" "${@:2}"
}

# For a message: "npm 10.9.4 on Node v20.19.0".
tool_versions() {
  echo "npm $(plainly "$1" npm --version --loglevel error) on Node $(plainly "$1" node --version)"
}
