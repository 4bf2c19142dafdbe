#!/usr/bin/env node
// The `vmolab` command. It is not built, and keeps to what an old Node can run, so that it can find a newer one.
// It is CommonJS, which starts sooner: on an old Node, every command pays for two starts.
const { existsSync, realpathSync } = require('node:fs');
const { join } = require('node:path');

/** SQLite's prebuilt binary needs this version of Node-API, which came with Node 22.14. */
const NODE_API = 10;
const CLI = '../../out/main/cli.js';

function fail(message) {
  process.stderr.write(`vmolab: ${message}\n`);
  process.exitCode = 1;
}

/** The Node of the optional `node` package. Its binary is absent if npm did not run its install script. */
function bundledNode() {
  try {
    return realpathSync(require.resolve(`node/${require('node/package.json').bin.node}`));
  } catch {
    return undefined;
  }
}

function runUnder(node) {
  const { spawn } = require('node:child_process');
  const child = spawn(node, process.argv.slice(1), { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  signals.forEach((signal) => process.on(signal, () => child.kill(signal)));
  child.on('error', (error) => fail(`cannot start ${node}: ${error.message}`));
  child.on('exit', (status, signal) => {
    process.exitCode = status === null ? 1 : status;
    signals.forEach((name) => process.removeAllListeners(name));
    if (signal) process.kill(process.pid, signal);
  });
}

if (!existsSync(join(__dirname, CLI))) {
  fail(`not built yet: run "npm install" in ${join(__dirname, '../..')}`);
} else if (Number(process.versions.napi) >= NODE_API) {
  require('node:module').enableCompileCache();
  import(CLI).catch((error) => fail(error.message));
} else {
  const node = bundledNode();
  if (node && node !== process.execPath) runUnder(node);
  else
    fail(`needs Node 22.14 or later, or its optional "node" package; this is Node ${process.versions.node}.`);
}
