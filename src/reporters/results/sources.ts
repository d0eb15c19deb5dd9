// The source lines at a failure. They are read now, because the page may be made on another machine.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { clip } from '../../base/text';
import type { Masker } from '../../masking';
import type { ReportAttempt, ReportSource } from '../report';
import { pathFrom } from './pathFrom';

const FRAME = /^ +at (?:async )?(?:[^(\n]* \()?(.+\.[cm]?[jt]sx?):(\d+):\d+\)?$/gm;
const AROUND = 3;
/** Masking reads further than the page shows, for a secret whose name stands some lines above it. */
const MASKED_AROUND = 30;
const LINE_LENGTH = 300;

/** Adds, for each error, the lines around its first stack frame in the user's own code. */
export function addSources(attempt: ReportAttempt, rootDir: string, masker: Masker): void {
  const sources = attempt.errors.flatMap((text, error) => {
    for (const [, place, digits] of text.matchAll(FRAME)) {
      if (/(?:^|[\\/])node_modules[\\/]/.test(place!)) continue;
      const file = read(place!);
      const excerpt = file && excerptAt(file.lines, Number(digits), masker);
      if (excerpt) return { error, file: pathFrom(rootDir, file.path), ...excerpt };
    }
    return [];
  });
  if (sources.length > 0) attempt.sources = sources;
}

function read(place: string): { path: string; lines: string[] } | undefined {
  try {
    const path = place.startsWith('file:') ? fileURLToPath(place) : resolve(place);
    const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
    return { path, lines: text.trimEnd().split(/\r\n?|\n/) };
  } catch {
    return undefined;
  }
}

function excerptAt(
  all: string[],
  line: number,
  masker: Masker,
): Omit<ReportSource, 'error' | 'file'> | undefined {
  if (line > all.length) return undefined;
  const skipped = Math.max(0, line - 1 - MASKED_AROUND);
  const wide = all.slice(skipped, line + MASKED_AROUND);
  const masked = masker.withPasswords().source(wide.join('\n')).split('\n');
  const firstLine = Math.max(1, line - AROUND);
  const lines = masked.slice(firstLine - 1 - skipped, line + AROUND - skipped);
  return { line, firstLine, lines: lines.map((text) => clip(text, LINE_LENGTH)) };
}
