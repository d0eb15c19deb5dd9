import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJson } from '../../base/decodeJson';
import { messageOf, SubjectError } from '../../base/errors';
import { isPlainObject } from '../../base/kinds';
import { print } from '../../base/print';
import type { Report } from '../report';
import { faultInReport } from './shape';

/** Reads a JSON report of any released version. What keeps it from that is an error that names the file. */
export function readReport(path: string): Report {
  try {
    const bytes = readFileSync(path);
    return checked(parseByLines(bytes) ?? parseWhole(bytes));
  } catch (error) {
    const reasons: Record<string, string> = {
      ENOENT: 'There is no such file.',
      EISDIR: `It is a folder. Name the files in it, as in ${join(path, '*.json')}`,
    };
    const reason = reasons[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new SubjectError(`Cannot read the report ${path}. ${reason}`);
  }
}

/** As the reporter wrote it, a report has a line for each file and test, and can be longer than any string. */
function parseByLines(bytes: Buffer): unknown {
  const items: unknown[] = [];
  let outline = '';
  try {
    for (let start = 0, end; start < bytes.length; start = end + 1) {
      end = Math.min(bytes.indexOf(0x0a, start) >>> 0, bytes.length);
      const line = decodeJson(bytes.subarray(start, end));
      if (start === 0 && !line.endsWith(',')) return undefined;
      if (start === 0 || !line.startsWith('{')) outline += line;
      else outline += `${items.push(JSON.parse(line.replace(/,$/, ''))) - 1}${line.endsWith(',') ? ',' : ''}`;
    }
    const report = JSON.parse(outline) as Record<'files' | 'tests', number[]>;
    if (report.files.length + report.tests.length !== items.length) return undefined;
    return {
      ...report,
      files: report.files.map((at) => items[at]),
      tests: report.tests.map((at) => items[at]),
    };
  } catch {
    return undefined;
  }
}

function parseWhole(bytes: Buffer): unknown {
  const text = decodeJson(bytes).trim();
  if (text === '') throw new Error('The file is empty.');
  if (text.startsWith('<'))
    throw new Error('It holds HTML or XML. Only the reporter\'s "json" output can be merged.');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`It is damaged or cut short, and not valid JSON: ${messageOf(error)}`, { cause: error });
  }
}

function checked(data: unknown): Report {
  if (!isPlainObject(data) || typeof data.version !== 'number') {
    const origin = isPlainObject(data) && 'testResults' in data ? "the runner's own JSON" : 'other JSON';
    throw new Error(`It is ${origin}, not a report. Give the files that the reporter's option "json" names.`);
  }
  if (data.version !== 1) {
    throw new Error(
      `It is of version ${print(data.version)}, and this release reads version 1. Update jest-wiretap.`,
    );
  }
  const fault = faultInReport(data);
  if (fault) throw new Error(`It is damaged: ${fault.slice(1)}.`);
  return data as unknown as Report;
}
