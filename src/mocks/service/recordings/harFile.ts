// Reading a recording, and changing it safely while other workers do the same.
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { performance } from 'node:perf_hooks';
import { messageOf, UsageError } from '../../../base/errors';
import { fileState } from '../../../base/fileState';
import { emptyHar, parseHar, type Har, type HarEntry } from './har';

/** A write takes milliseconds, so a lock this old was left by a process that was killed. */
const ABANDONED_MS = 10_000;

const known = fileState('recordings', () => new Map<string, { stamp: string; har: Har | string }>());

/** The entries, or `undefined` if there is no file. The array stays the same while the file does. */
export function readEntries(path: string): readonly HarEntry[] | undefined {
  const har = load(path);
  if (typeof har === 'string') throw damaged(path, har);
  return har?.log.entries;
}

/** Renames a file that cannot be read, so that recording afresh loses nothing. */
export function setAsideIfDamaged(path: string): void {
  if (typeof load(path) !== 'string') return;
  withLock(path, () => typeof load(path) === 'string' && renameSync(path, `${path}.damaged`));
}

export function updateEntries(path: string, update: (entries: readonly HarEntry[]) => HarEntry[]): void {
  withLock(path, () => {
    const before = load(path) ?? emptyHar();
    if (typeof before === 'string') throw damaged(path, before);
    const har = { ...before, log: { ...before.log, entries: update(before.log.entries) } };
    // A reader, or a run that is interrupted, sees the whole old file or the whole new one.
    writeFileSync(`${path}.new`, `${JSON.stringify(har, null, 2)}\n`);
    renameSync(`${path}.new`, path);
    known().set(path, { stamp: stampOf(path)!, har });
  });
}

/** Milliseconds since 1970, also under fake timers. */
export function realNow(): number {
  return performance.timeOrigin + performance.now();
}

function load(path: string): Har | string | undefined {
  try {
    const stamp = stampOf(path);
    if (stamp === undefined) return undefined;
    if (known().get(path)?.stamp !== stamp) known().set(path, { stamp, har: parseHar(readFileSync(path)) });
    return known().get(path)!.har;
  } catch (error) {
    throw new UsageError(`Cannot read the recording ${path}: ${messageOf(error)}`);
  }
}

function stampOf(path: string): string | undefined {
  const stat = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stat && `${stat.ino} ${stat.mtimeNs} ${stat.size}`;
}

function damaged(path: string, fault: string): UsageError {
  return new UsageError(
    `The recording ${path} is damaged. ${fault}\nMend it, or record afresh with WIRETAP_RECORD=all.`,
  );
}

function withLock(path: string, work: () => unknown): void {
  const lock = `${path}.lock`;
  mkdirSync(dirname(path), { recursive: true });
  while (!tryLock(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryLock(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    return false;
  }
}

function isAbandoned(lock: string): boolean {
  try {
    if (realNow() - statSync(lock).mtimeMs > ABANDONED_MS) return true;
    // The signal 0 only asks whether the process exists.
    process.kill(Number(readFileSync(lock, 'utf8')) || process.pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
