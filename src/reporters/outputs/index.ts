import { messageOf } from '../../base/errors';
import { htmlReport } from '../html/document';
import type { Output } from '../options';
import type { Report } from '../report';
import { jsonReport } from './json';
import { junitReport } from './junit';
import { writeFile } from './writeFile';

const WRITERS = { html: htmlReport, json: jsonReport, junit: junitReport };

/** Writes every output that can be written, and says what kept the others back. */
export function writeOutputs(report: Report, outputs: readonly Output[]): string[] {
  return outputs.flatMap(({ format, path }) => {
    try {
      writeFile(path, WRITERS[format](report));
      return [];
    } catch (error) {
      return `cannot write the "${format}" report to ${path}: ${messageOf(error)}`;
    }
  });
}
