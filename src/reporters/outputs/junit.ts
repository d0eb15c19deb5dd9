import { noPaint } from '../text/paint';
import { attemptLines, treeLines } from '../text/treeLines';
import type { Report, ReportFile, ReportTest } from '../report';
import { placeText } from '../wording';
import { attributes, markupText } from './markup';

const STYLE = { paint: noPaint, keep: Infinity };

export function* junitReport(report: Report): Iterable<string> {
  const suites = suitesOf(report);
  const tests = suites.flatMap((suite) => suite.tests);
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `<testsuites${attributes({ name: runnerOf(report).toLowerCase(), ...totals(tests, report.durationMs) })}>\n`;
  for (const { file, tests } of suites) {
    const timestamp = report.startedAt.slice(0, 19);
    yield `  <testsuite${attributes({ name: placeText(file), ...totals(tests, file.durationMs), timestamp })}>\n`;
    for (const test of tests) yield testCase(test);
    yield `${systemOut(treeLines(file, STYLE), '    ')}  </testsuite>\n`;
  }
  yield '</testsuites>\n';
}

function runnerOf({ runner = 'Jest' }: Report): string {
  return runner;
}

function suitesOf(report: Report): { file: ReportFile; tests: ReportTest[] }[] {
  const { files, tests, errors } = report;
  const suites = new Map<string, { file: ReportFile; tests: ReportTest[] }>();
  for (const file of files) suites.set(placeText(file), { file, tests: [] });
  for (const test of tests) suites.get(placeText(test))!.tests.push(test);
  if (errors.length === 0) return [...suites.values()];
  // A CI server reads nothing but test cases, so a failure of the run has to be one.
  const name = `${runnerOf(report)} run`;
  const failure = { file: name, status: 'failed' as const, durationMs: 0, logs: [], steps: [] };
  const test: ReportTest = {
    ...failure,
    kind: 'file',
    title: name,
    titles: [name],
    attempts: [{ ...failure, errors }],
  };
  return [...suites.values(), { file: failure, tests: [test] }];
}

function outcomeOf({ kind, status }: ReportTest): 'failure' | 'error' | 'skipped' | undefined {
  if (status === 'failed') return kind === 'test' ? 'failure' : 'error';
  return status === 'passed' ? undefined : 'skipped';
}

function totals(tests: ReportTest[], durationMs: number): Record<string, string | number> {
  const count = (outcome: string): number => tests.filter((test) => outcomeOf(test) === outcome).length;
  const counts = { failures: count('failure'), errors: count('error'), skipped: count('skipped') };
  return { tests: tests.length, ...counts, time: seconds(durationMs) };
}

function testCase(test: ReportTest): string {
  const time = seconds(test.attempts.reduce((sum, { durationMs }) => sum + durationMs, 0));
  const tag = `    <testcase${attributes({ classname: placeText(test), name: test.title, file: test.file, time })}`;
  const content = verdict(test) + systemOut(attemptLines(test.attempts, STYLE), '      ');
  return content ? `${tag}>\n${content}    </testcase>\n` : `${tag}/>\n`;
}

function verdict(test: ReportTest): string {
  const outcome = outcomeOf(test);
  if (!outcome) return '';
  if (outcome === 'skipped') return `      <skipped${test.status === 'todo' ? ' message="todo"' : ''}/>\n`;
  const text = test.attempts.at(-1)?.errors.join('\n\n') ?? '';
  const message = text.trimStart().split('\n', 1)[0]!.slice(0, 500);
  return `      <${outcome}${attributes({ message })}>${markupText(text)}</${outcome}>\n`;
}

function systemOut(lines: string[], indent: string): string {
  return lines.length > 0 ? `${indent}<system-out>${markupText(lines.join('\n'))}</system-out>\n` : '';
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
