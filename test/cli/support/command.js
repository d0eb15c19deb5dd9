const { execFile, spawn } = require('node:child_process');
const { once } = require('node:events');
const path = require('node:path');
const readline = require('node:readline');

const cli = path.join(__dirname, '../../../dist/cli.js');

function run(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [cli, ...args], { maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Runs `serve` while `use` does, and gives its exit code after a SIGTERM. */
async function serving(args, use, nodeOptions = []) {
  const child = spawn(process.execPath, [...nodeOptions, cli, 'serve', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const lines = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value;
  try {
    await use({ url: await nextLine(), nextLine, child });
  } finally {
    child.kill();
  }
  return (await exited)[0];
}

module.exports = { run, serving };
