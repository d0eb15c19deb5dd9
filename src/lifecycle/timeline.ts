// The tree of steps and logs. Every change to it goes to the listeners and to the reporter's event log.
import { performance } from 'node:perf_hooks';
import { fileState } from '../base/fileState';
import { FILE_ID, type LoggedOutcome, type LogLevel, type StepKind, type StepStatus } from '../events/format';
import { errorText } from '../base/errorText';
import { cutText, excerptOf } from './excerpt';
import { eventLog } from '../events/eventLog';
import { hasStepListeners, notify } from './listeners';
import type { LogEntry, StepInfo, WireMessage, WireRequest } from './records';
import { currentScope, type Context, type Scope, type StepNode } from './scope';
import { toJson } from '../base/toJson';

/** Where a new step or log line goes. */
export interface Place {
  readonly scope: Scope;
  readonly step: StepNode | undefined;
}

// Looked up once, because globals are slow in Jest's sandbox.
const { round } = Math;

const timeline = fileState('timeline', () => ({
  lastId: FILE_ID,
  /** Bound now, before a test can spy on it. */
  now: performance.now.bind(performance),
  origin: performance.now(),
  running: new Set<StepNode>(),
}));

export function nextId(): number {
  return ++timeline().lastId;
}

/** Real time, also under fake timers. */
export function microseconds(): number {
  const { now, origin } = timeline();
  return round((now() - origin) * 1000);
}

/** Code that outlives its `beforeAll`, such as a server, leaves that hook and acts for the running test. */
export function placeOf(context: Context): Place {
  const { step } = context;
  if (step?.info.status === 'running') return { scope: step.scope, step };
  const scope = currentScope(context);
  return { scope, step: step?.scope === scope ? step : undefined };
}

export function startStep(place: Place, kind: StepKind, title: string, request?: WireRequest): StepNode {
  const { scope, step: parent } = place;
  const info: StepInfo = {
    kind,
    title,
    status: 'running',
    durationMs: 0,
    notes: {},
    attachments: [],
    logs: [],
    steps: [],
  };
  if (request) info.request = request;
  const node: StepNode = { id: nextId(), startedAt: microseconds(), scope, info };
  timeline().running.add(node);
  if (kind !== 'request' || hasStepListeners()) (parent?.info ?? scope.attempt?.info)?.steps.push(info);
  eventLog()?.write({
    type: 'step',
    id: node.id,
    at: node.startedAt,
    parent: parentId(place),
    kind,
    title: cutText(title),
    request: request && shortened(request),
  });
  if (!isOver(scope)) notify(kind === 'hook' ? 'beforeHook' : 'beforeStep', info, scope.attempt?.info);
  return node;
}

const END_EVENTS = {
  passed: 'stepPassed',
  failed: 'stepFailed',
  interrupted: 'stepFailed',
  pending: 'stepPending',
} as const;

/** The first end counts: a step that was interrupted stays so when its body finishes later. */
export function endStep(
  node: StepNode,
  status: StepStatus,
  outcome?: Pick<StepInfo, 'error' | 'response' | 'stub' | 'fallback'>,
): void {
  if (!timeline().running.delete(node)) return;
  const { id, info, scope } = node;
  const at = microseconds();
  info.status = status;
  info.durationMs = (at - node.startedAt) / 1000;
  if (outcome) Object.assign(info, outcome);
  eventLog()?.write({ type: 'stepEnd', id, at, status, ...(outcome && loggedOutcome(info)) });
  if (!isOver(scope))
    notify(info.kind === 'hook' ? 'afterHook' : END_EVENTS[status], info, scope.attempt?.info);
}

/** Ends the chosen steps that are still running, innermost first. */
export function interruptSteps(chosen: (node: StepNode) => boolean): void {
  const { running } = timeline();
  if (running.size === 0) return;
  for (const node of [...running].reverse()) if (chosen(node)) endStep(node, 'interrupted');
}

export function addLog(place: Place, entry: LogEntry): void {
  const { scope, step } = place;
  (step?.info ?? scope.attempt?.info)?.logs.push(entry);
  eventLog()?.write({
    type: 'log',
    at: microseconds(),
    parent: parentId(place),
    level: entry.level,
    message: cutText(entry.message),
    context: toJson(entry.context),
  });
  if (!isOver(scope)) notify('onLog', entry, step?.info, scope.attempt?.info);
}

export function addConsoleLine(place: Place, level: LogLevel, text: string): void {
  const line = { level, message: cutText(text), context: {}, console: true } as const;
  eventLog()?.write({ type: 'log', at: microseconds(), parent: parentId(place), ...line });
}

/** Listeners hear nothing of a test after `afterTest`, although code that it left running is still reported. */
function isOver({ attempt }: Scope): boolean {
  return attempt !== undefined && attempt.info.status !== 'running';
}

function parentId({ scope, step }: Place): number {
  return step?.id ?? scope.attempt?.id ?? FILE_ID;
}

function loggedOutcome({ status, error, response, stub, fallback }: StepInfo): LoggedOutcome {
  const hasError = status === 'failed' || error !== undefined;
  return {
    error: hasError ? cutText(errorText(error)) : undefined,
    response: response && shortened(response),
    stub,
    fallback,
  };
}

function shortened<Message extends WireMessage>(message: Message): Message & { size: number } {
  return { ...message, ...excerptOf(message.body) };
}
