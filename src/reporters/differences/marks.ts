// Finds, in the bodies of a test's requests, the places that its failures name. It reads the messages, so it serves
// every matcher and every stored report alike. It runs in the browser.
import { prettyTokens } from '../pretty';
import type { ReportAttempt, ReportStep, Timeline } from '../report';
import { localName, outlineOf, unquoted, type Part } from './outline';

/** A run of a body's tokens, and the line of the failure that is about it. */
export interface Mark {
  first: number;
  last: number;
  reason: string;
}

interface Difference {
  line: string;
  path: string;
  received: string | undefined;
  isMissing: boolean;
}

const QUOTED = '"(?:[^"\\\\]|\\\\.)*"';
/** `/order/line[2]/qty: expected "3", received "30"`, and the same with a path such as `lines[1].qty`. */
const PATH_FIRST = /(?:^|\s)(\/[^\s"]+|[\w$[][\w$.[\]-]*(?=: (?:not )?expected)): (.*)/;
const RECEIVED = new RegExp(`\\breceived (${QUOTED}|[\\w.+-]+)$`);
/** `Found "20" at /order/amount` */
const PATH_LAST = new RegExp(`(${QUOTED}) at (/[^\\s"]+)`);
const MAX_DIFFERENCES = 50;

export function marksOf(attempt: ReportAttempt): Map<ReportStep, Mark[]> {
  const marks = new Map<ReportStep, Mark[]>();
  const differences = attempt.errors.flatMap((error) => error.split('\n').flatMap(differenceIn));
  if (differences.length === 0) return marks;
  const requests = requestsIn(attempt).map((step) => ({
    step,
    top: outlineOf(prettyTokens(step.request!) ?? []),
  }));
  for (const difference of differences.slice(0, MAX_DIFFERENCES)) {
    const refused = requests.filter(({ step }) => step.error?.includes(difference.line));
    const found = (refused.length > 0 ? refused : requests).flatMap(({ step, top }) =>
      marksIn(top, difference).map((mark) => ({ step, mark })),
    );
    // A path alone does not say which of several requests is meant, and a wrong mark is worse than none.
    const isCertain = refused.length > 0 || difference.isMissing || difference.received !== undefined;
    if (!isCertain && found.some(({ step }) => step.request!.body !== found[0]!.step.request!.body)) continue;
    for (const { step, mark } of found) marks.set(step, [...(marks.get(step) ?? []), mark]);
  }
  return marks;
}

function requestsIn({ steps }: Timeline): ReportStep[] {
  return steps.flatMap((step) => (step.request ? step : requestsIn(step)));
}

function differenceIn(text: string): Difference | [] {
  const line = text.trim();
  const [, found, pathLast] = PATH_LAST.exec(line) ?? [];
  const [, pathFirst, words = ''] = PATH_FIRST.exec(line) ?? [];
  const path = pathFirst ?? pathLast;
  if (!path) return [];
  const value = pathFirst ? RECEIVED.exec(words)?.[1] : found;
  const received = value === undefined || value.includes('…') ? undefined : unquoted(value).trim();
  return { line, path, received, isMissing: /^missing\b|it is missing$/.test(words) };
}

function marksIn(top: Part, { line, path, received, isMissing }: Difference): Mark[] {
  const isXPath = path.startsWith('/');
  const steps = isXPath
    ? path
        .replace(/\/text\(\).*/, '')
        .split('/')
        .slice(1)
    : path.split('.');
  const follow = (from: Part | undefined, step: string): Part | undefined => {
    const [, name, index] = /^(.*?)(?:\[(\d+)\])?$/.exec(step)!;
    const namesakes = from?.parts.filter((part) => part.name === localName(name!));
    return namesakes?.[index ? Number(index) - Number(isXPath) : 0];
  };
  // An XML path starts at the element that was compared, which may lie anywhere in the body.
  const starts = isXPath
    ? partsIn(top).filter(({ name }) => name === localName(steps[0]!))
    : [dataOf(top, path)];
  const rest = isXPath ? steps.slice(1) : steps;
  return starts.flatMap((start) => {
    const part = rest.reduce(follow, start);
    const parent = rest.slice(0, -1).reduce(follow, start);
    if (isMissing) return parent && !part ? { first: parent.first, last: parent.opened, reason: line } : [];
    const isOther = received !== undefined && part?.text.trim() !== received && !part?.parts.some(isElement);
    return part && !isOther ? { first: part.first, last: part.last, reason: line } : [];
  });
}

const isElement = ({ name }: Part): boolean => !name.startsWith('@');

function partsIn(part: Part, all: Part[] = []): Part[] {
  all.push(part);
  for (const inner of part.parts) partsIn(inner, all);
  return all;
}

/** Where a property path starts: at a JSON body, or at the payload of a SOAP one. */
function dataOf(top: Part, path: string): Part | undefined {
  const root = top.parts[0];
  if (root?.name === '') return path.startsWith('[') ? top : root;
  return root?.parts.find(({ name }) => name === 'Body')?.parts.find(isElement);
}
