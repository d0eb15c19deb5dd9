const fs = require('node:fs');
const path = require('node:path');
const { root, run, temporaryFolder } = require('./project');

/** Runs a command that must succeed. npm's own variables would tie a nested npm to this checkout. */
async function mustRun(command, args, cwd) {
  const env = { npm_config_local_prefix: undefined, npm_package_json: undefined, INIT_CWD: undefined };
  const { code, stdout, output } = await run(command, args, { cwd, env });
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${code}:\n${output}`);
  return stdout;
}

/** The checkout with nothing built or installed. Building there leaves alone the `dist` that other tests use. */
function copyOfCheckout() {
  const folder = temporaryFolder();
  const skipped = ['.git', 'node_modules', 'dist', 'coverage'].map((name) => path.join(root, name));
  fs.cpSync(root, folder, { recursive: true, filter: (source) => !skipped.includes(source) });
  return folder;
}

/** The path of a tarball that `npm pack` has built from the source. */
async function pack() {
  const folder = copyOfCheckout();
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'));
  const destination = temporaryFolder();
  await mustRun('npm', ['pack', '--pack-destination', destination], folder);
  return path.join(destination, fs.readdirSync(destination)[0]);
}

/** A new project outside the checkout with these packages installed. */
async function install(packages, files = {}) {
  const folder = temporaryFolder({ 'package.json': '{ "private": true }', ...files });
  await mustRun('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], folder);
  return folder;
}

const nodes = {};

/** The path of the newest Node of this major version. */
async function nodeOf(major) {
  nodes[major] ??= path.join(await install([`node@${major}`]), 'node_modules/node/bin/node');
  expect(await mustRun(nodes[major], ['--version'], root)).toMatch(`v${major}.`);
  return nodes[major];
}

/** The files of an example. */
function example(story) {
  const folder = path.join(root, 'examples', story);
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  );
}

module.exports = { mustRun, copyOfCheckout, pack, install, nodeOf, example };
