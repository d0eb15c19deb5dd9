// In watch mode, a report inside the project is a changed file. It starts a run, whose report would start the next.
import { statSync } from 'node:fs';
import type { Report } from '../../../reporters';
import type { ProjectContext } from './jestData';

const ECHO_WITHIN_MS = 3000;

/** Jest makes a new reporter for each run, but loads this module once. */
const lastWrites = new Map<string, { runStartedAt: number; writtenAt: number; verdicts: string }>();

/** Whether nothing but the last run's own report started this run. If not, the report is taken to be written now. */
export function isEcho(report: Report, paths: string[], projects: ProjectContext[]): boolean {
  const key = paths.join('\0');
  const last = lastWrites.get(key);
  const runStartedAt = Date.parse(report.startedAt);
  const verdicts = JSON.stringify(report.tests.map(({ file, title, status }) => [file, title, status]));
  const changedSince = (time: number, file: string): boolean =>
    !paths.includes(file) && (statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) >= time;
  const echo =
    last !== undefined &&
    runStartedAt - last.writtenAt < ECHO_WITHIN_MS &&
    verdicts === last.verdicts &&
    projects.some(({ hasteFS }) => paths.some((path) => hasteFS.exists(path))) &&
    !projects.some(({ hasteFS }) =>
      hasteFS.getAllFiles().some((file) => changedSince(last.runStartedAt, file)),
    );
  if (!echo) lastWrites.set(key, { runStartedAt, writtenAt: Date.now(), verdicts });
  return echo;
}
