// An ESLint rule against import cycles. Unlike import-x/no-cycle, it counts imports of types too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'), true, true);
    const own = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    const bases = own.map(({ fileName }) => resolve(dirname(file), fileName));
    known.set(
      file,
      bases.flatMap((base) => [`${base}.ts`, `${base}/index.ts`].find(existsSync) ?? []),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from `start` back to itself. */
function cycleThrough(start) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of importsOf(file)) {
      if (next === start) return [...chain, start];
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
}

export const noCycles = {
  create: (context) => ({
    Program(node) {
      known.delete(context.filename);
      const cycle = cycleThrough(context.filename)?.map((file) => relative(context.cwd, file));
      if (cycle) context.report({ node, message: `Import cycle: ${cycle.join(' → ')}` });
    },
  }),
};
