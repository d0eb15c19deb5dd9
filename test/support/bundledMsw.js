const { buildSync } = require('esbuild');

/** msw as CommonJS source, as a user would have to transform it to use it in Jest. */
function bundledMsw() {
  const stdin = { contents: "export * from 'msw'; export * from 'msw/node';", resolveDir: __dirname };
  return buildSync({ stdin, bundle: true, platform: 'node', format: 'cjs', write: false }).outputFiles[0]
    .text;
}

module.exports = { bundledMsw };
