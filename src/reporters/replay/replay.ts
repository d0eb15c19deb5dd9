import { FILE_ID, type TestEvent } from '../../events/format';
import type { Masker } from '../../masking';
import type { ReportAttempt, ReportStep, Timeline } from '../report';
import { maskedAttachment, maskedError, maskedMessage } from './masked';
import { maskersOf } from './maskersOf';

export interface RecordedTest {
  titles: string[];
  attempts: ReportAttempt[];
  /** Those of the last attempt. */
  masker: Masker;
}

/** What an event log says of one run of a test file. */
export interface Recording {
  outside: Timeline;
  masker: Masker;
  /** By the event log's test number. */
  tests: Map<number, RecordedTest>;
  /** The test number of each of the runner's results. It is missing when the file did not run to its end. */
  order?: (number | null)[];
}

type EventOf<Type> = Extract<TestEvent, { type: Type }>;

interface Entry {
  node: Timeline;
  /** When its attempt started. */
  origin: number;
  startedAt: number;
}

/** Builds the masked tree of attempts, steps and logs. */
export function replay(events: readonly TestEvent[]): Recording {
  const maskerAt = maskersOf(events);
  const recording: Recording = {
    outside: { logs: [], steps: [] },
    masker: maskerAt(FILE_ID),
    tests: new Map(),
  };
  const entries = new Map<number, Entry>([[FILE_ID, { node: recording.outside, origin: 0, startedAt: 0 }]]);
  const stepAt = (id: number): ReportStep => entries.get(id)!.node as ReportStep;
  const running = new Set<number>();
  let now = 0;

  function start(id: number, node: Timeline, origin: number): void {
    entries.set(id, { node, origin, startedAt: now });
    running.add(id);
  }

  function end<Node extends ReportStep | ReportAttempt>(id: number): Node {
    const { node, startedAt } = entries.get(id)!;
    running.delete(id);
    (node as Node).durationMs = (now - startedAt) / 1000;
    return node as Node;
  }

  function startAttempt({ id, test, titles, failedHooks = [] }: EventOf<'attempt'>): void {
    // A failed `beforeAll` is the whole story of each test that it stopped.
    const steps = failedHooks.map((hook) => rebased(stepAt(hook), stepAt(hook).startMs));
    const attempt: ReportAttempt = { status: 'interrupted', durationMs: 0, errors: [], logs: [], steps };
    const earlier = recording.tests.get(test)?.attempts ?? [];
    recording.tests.set(test, { titles, attempts: [...earlier, attempt], masker: maskerAt(id) });
    start(id, attempt, now);
  }

  function endAttempt({ id, errors }: EventOf<'attemptEnd'>): void {
    const attempt = end<ReportAttempt>(id);
    attempt.status = errors.length > 0 ? 'failed' : 'passed';
    attempt.errors = errors.map((error) => maskedError(error, maskerAt(id)));
  }

  function startStep({ id, parent, kind, title, request }: EventOf<'step'>): void {
    const { node, origin } = entries.get(parent)!;
    const masker = request ? maskerAt(id).withPasswords() : maskerAt(id);
    const step: ReportStep = {
      kind,
      title: masker.text(title),
      status: 'interrupted',
      startMs: (now - origin) / 1000,
      durationMs: 0,
      notes: {},
      attachments: [],
      logs: [],
      steps: [],
    };
    if (request) step.request = { ...maskedMessage(request, masker), url: masker.text(request.url) };
    node.steps.push(step);
    start(id, step, origin);
  }

  function endStep({ id, status, error, response, stub, fallback }: EventOf<'stepEnd'>): void {
    const step = end<ReportStep>(id);
    step.status = status;
    if (error !== undefined) step.error = maskedError(error, maskerAt(id));
    if (response) step.response = maskedMessage(response, maskerAt(id));
    if (stub !== undefined) step.stub = maskerAt(id).text(stub);
    if (fallback) step.fallback = true;
  }

  function addLog({ parent, level, message, context, console }: EventOf<'log'>): void {
    const { node, origin } = entries.get(parent)!;
    const masker = maskerAt(parent);
    const atMs = (now - origin) / 1000;
    node.logs.push({
      level,
      // What `console` prints has its fields in the text.
      message: (console ? masker.withPasswords() : masker).text(message),
      context: masker.withPasswords().fields(context),
      atMs,
      console,
    });
  }

  for (const event of events) {
    if ('at' in event) now = event.at;
    if (event.type === 'step') startStep(event);
    else if (event.type === 'stepEnd') endStep(event);
    else if (event.type === 'attempt') startAttempt(event);
    else if (event.type === 'attemptEnd') endAttempt(event);
    else if (event.type === 'log') addLog(event);
    else if (event.type === 'finish') recording.order = event.tests;
    else if (event.type === 'note') {
      const step = stepAt(event.id);
      step.notes = { ...step.notes, ...maskerAt(event.id).withPasswords().fields(event.notes) };
    } else if (event.type === 'attach') {
      stepAt(event.id).attachments.push(maskedAttachment(event.attachment, maskerAt(event.id)));
    }
  }
  for (const id of running) end(id);
  return recording;
}

/** A copy whose clock starts `origin` milliseconds later. */
function rebased(step: ReportStep, origin: number): ReportStep {
  const since = (time: number): number => Math.round((time - origin) * 1000) / 1000;
  return {
    ...step,
    startMs: since(step.startMs),
    logs: step.logs.map((log) => ({ ...log, atMs: since(log.atMs) })),
    steps: step.steps.map((inner) => rebased(inner, origin)),
  };
}
