const fs = require('node:fs');
const path = require('node:path');
const { root, run, temporaryFolder } = require('../support/project');

/** Runs the command in a folder with these files, each given as text, bytes or data. */
async function merge(files, args = [...Object.keys(files), '--json', 'all.json']) {
  const isText = (content) => typeof content === 'string' || Buffer.isBuffer(content);
  const texts = Object.entries(files).map(([name, data]) => [
    name,
    isText(data) ? data : JSON.stringify(data),
  ]);
  const folder = temporaryFolder(Object.fromEntries(texts));
  const outcome = await run(process.execPath, [path.join(root, 'dist/cli.js'), 'merge', ...args], {
    cwd: folder,
  });
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  return { ...outcome, read, names: fs.readdirSync(folder) };
}

module.exports = { merge };
