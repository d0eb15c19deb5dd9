const fs = require('node:fs');
const path = require('node:path');

/** The `chromium` on the PATH, if there is one. */
const executablePath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .map((folder) => path.join(folder, 'chromium'))
  .find((file) => fs.existsSync(file));

const args = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

const launch = () => require('playwright-core').chromium.launch({ executablePath, args });

module.exports = { hasBrowser: executablePath !== undefined, launch };
