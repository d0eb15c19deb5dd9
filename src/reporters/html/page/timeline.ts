// Steps and log lines.
import { stripColours } from '../../../base/colourCodes';
import type { Mark } from '../../differences/marks';
import type { ReportLog, ReportStep, Timeline } from '../../report';
import { duration, fieldsText, inOrder, isStep, levelText, ownError } from '../../wording';
import { attachmentView, exchangeView } from './bodies';
import { disclosure, element, longList, mark, span, type Child } from './elements';
import { searchText } from './search';

export interface TimelineContext {
  /** The time that a full bar stands for. */
  spanMs: number;
  /** What is being searched for. The steps that hold it start open. */
  words: string[];
  /** The errors that the test shows itself. */
  shownErrors: string[];
  /** The places in requests that those errors name. */
  marks: Map<ReportStep, Mark[]>;
}

/** So many steps of one list start open, at most. */
const MAX_OPEN = 5;

export function timelineView({ steps, logs }: Timeline, context: TimelineContext): HTMLElement {
  const stands = (item: ReportStep | ReportLog): boolean =>
    context.words.some((word) => searchText(item).includes(word)) ||
    (isStep(item) && wentWrong(item, context));
  let opened = 0;
  const render = (item: ReportStep | ReportLog): HTMLElement =>
    isStep(item) ? stepView(item, context, opened < MAX_OPEN && stands(item) && ++opened > 0) : logView(item);
  return longList(inOrder(steps, logs), render, stands);
}

export function endOf({ steps }: Timeline): number {
  return steps.reduce((end, step) => Math.max(end, step.startMs + step.durationMs, endOf(step)), 0);
}

export function errorView(error: string): HTMLElement {
  return element('pre', { class: 'error' }, error);
}

function wentWrong(step: ReportStep, context: TimelineContext): boolean {
  const { status, steps } = step;
  return (
    status === 'failed' ||
    status === 'interrupted' ||
    context.marks.has(step) ||
    steps.some((inner) => wentWrong(inner, context))
  );
}

function stepView(step: ReportStep, context: TimelineContext, open: boolean): HTMLElement {
  const { kind, status, title, notes, request, response, attachments, steps, logs } = step;
  const error = ownError(step);
  const newError =
    error !== undefined && !context.shownErrors.some((shown) => shown.includes(error)) && error;
  const inside = steps.length + logs.length;
  const row = [
    mark(status),
    span('title', stripColours(title), ' ', span('soft', fieldsText(notes))),
    step.fallback && span('badge skipped', /\b(sample|recording)\b/.exec(step.stub ?? '')?.[0] ?? 'no stub'),
    response && span(response.status < 400 ? 'badge' : 'badge pending', String(response.status)),
    (status === 'pending' || status === 'interrupted') && span('badge', status),
    status !== 'pending' && bar(step, context.spanMs),
    status !== 'pending' && span('time', duration(step.durationMs)),
  ];
  const content = (): Child[] => [
    inside > 0 && timelineView(step, context),
    ...exchangeView(step, context.marks.get(step)),
    attachments.length > 0 && longList(attachments, attachmentView),
    newError && errorView(newError),
  ];
  const hasContent = inside + attachments.length > 0 || request !== undefined || newError !== false;
  return disclosure(`step ${kind} ${status}`, row, hasContent && content, open);
}

function bar({ startMs, durationMs }: ReportStep, spanMs: number): HTMLElement {
  const share = (ms: number): string => `${spanMs > 0 ? (100 * ms) / spanMs : 0}%`;
  const filled = span('');
  filled.style.marginLeft = `min(${share(startMs)}, 100% - 3px)`;
  filled.style.width = share(durationMs);
  return element('span', { class: 'bar', 'aria-hidden': 'true' }, filled);
}

function logView(log: ReportLog): HTMLElement {
  const { level, message, context } = log;
  const text = span('title', stripColours(message), ' ', span('soft', fieldsText(context)));
  return element('div', { class: `row log level-${level}` }, span('level', levelText(log)), text);
}
