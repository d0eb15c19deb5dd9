import { closeSync, lstatSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const BATCH = 2 ** 16;

/** A reader, or a second run that writes the same path, never meets half a report. */
export function writeFile(path: string, pieces: Iterable<string>): void {
  mkdirSync(dirname(path), { recursive: true });
  // Renaming would replace a link or a device instead of writing to it.
  if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) return writePieces(path, pieces);
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writePieces(draft, pieces);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function writePieces(path: string, pieces: Iterable<string>): void {
  const descriptor = openSync(path, 'w');
  try {
    let batch = '';
    for (const piece of pieces) {
      batch += piece;
      if (batch.length < BATCH) continue;
      writeFileSync(descriptor, batch);
      batch = '';
    }
    writeFileSync(descriptor, batch);
  } finally {
    closeSync(descriptor);
  }
}
