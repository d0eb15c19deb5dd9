import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SubjectError, UsageError } from '../base/errors';
import { escapeRegExp, indent, listSome, plural } from '../base/text';
import { mergeReports, repeatsIn, type Repeat } from '../reporters/merge/mergeReports';
import { readReport } from '../reporters/merge/readReport';
import { readOptions, type Output } from '../reporters/options';
import { writeOutputs } from '../reporters/outputs';
import { oneLine } from '../reporters/text/plainText';
import { headline, placeText } from '../reporters/wording';
import { parseOptions } from './arguments';
import { printError, printLine } from './terminal';

export const MERGE_HELP = `jest-wiretap merge <report.json>... [--html <file>] [--json <file>] [--junit <file>]

Joins the JSON reports of --shard runs. Name one output at least.

  --html <file>    Write the page.
  --json <file>    Write a JSON report, which can be merged again.
  --junit <file>   Write JUnit XML.`;

const PATH = { type: 'string' } as const;
const REPEATS_LISTED = 10;

export function merge(args: string[]): void {
  const { inputs, outputs } = readArguments(args);
  const reports = inputs.map(readReport);
  warnOf(repeatsIn(reports), inputs);
  const report = mergeReports(reports);
  const problems = writeOutputs(report, outputs);
  if (problems.length > 0) throw new SubjectError(problems.join('\n'));
  printLine(`Merged ${plural(reports.length, 'report')}: ${headline(report)}.`);
  for (const { path } of outputs) printLine(`Wrote ${path}`);
}

function readArguments(args: string[]): { inputs: string[]; outputs: Output[] } {
  const { values, positionals } = parseOptions('merge', args, { html: PATH, json: PATH, junit: PATH });
  const { outputs } = readOptions('merge', values, process.cwd());
  // In `--html shard-*.json` the option takes the first report, and would overwrite it.
  const misnamed = outputs.find(({ format, path }) => format !== 'json' && path.endsWith('.json'));
  if (misnamed)
    throw new UsageError(`merge: --${misnamed.format} needs a file of its own, not ${misnamed.path}.`);
  if (positionals.length === 0)
    throw new UsageError('merge: name the JSON reports to join, such as shard-*.json.');
  if (outputs.length === 0) throw new UsageError('merge: name an output, with --html, --json or --junit.');
  return { inputs: positionals.flatMap(expanded), outputs };
}

/** The shells of Windows leave `*` to the command. A pattern that matches nothing stays, to be refused by name. */
function expanded(pattern: string): string[] {
  if (!pattern.includes('*') || existsSync(pattern)) return [pattern];
  const name = new RegExp(`^${basename(pattern).split('*').map(escapeRegExp).join('.*')}$`);
  const found = expanded(dirname(pattern)).flatMap((folder) => {
    try {
      return readdirSync(folder).flatMap((entry) => (name.test(entry) ? join(folder, entry) : []));
    } catch {
      return [];
    }
  });
  return found.length > 0 ? found.sort() : [pattern];
}

function warnOf(repeats: Repeat[], inputs: string[]): void {
  if (repeats.length === 0) return;
  const list = listSome(repeats, REPEATS_LISTED, ({ test, reports }) =>
    oneLine(`${placeText(test)}: ${test.title} (in ${reports.map((at) => inputs[at]).join(' and ')})`),
  );
  printError(
    `warning: ${plural(repeats.length, 'test appears', 'tests appear')} twice or more, and every run is kept. ` +
      `Is a shard, or an earlier merged report, given twice?\n${indent(list)}`,
  );
}
