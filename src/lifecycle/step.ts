import { aFunction, aString, checkValue, type OptionRule } from '../base/checkOptions';
import { UsageError } from '../base/errors';
import { asBytes, isPlainObject, isThenable } from '../base/kinds';
import { excerptOfAttachment } from './excerpt';
import { eventLog } from '../events/eventLog';
import type { Attachment, Fields } from './records';
import { currentContext, lifecycle, type StepNode } from './scope';
import { endStep, placeOf, startStep } from './timeline';
import { toJson } from '../base/toJson';

/** What the body of a step is given. */
export interface StepHandle {
  /** Adds values that show beside the title: `log in as a random user (user: ada)`. */
  note(notes: Fields): void;
  /** Adds text or bytes to the report. The default type is `text/plain` or `application/octet-stream`. */
  attach(name: string, body: string | Uint8Array | ArrayBuffer, mediaType?: string): void;
}

// Looked up once, because globals are slow in Jest's sandbox.
const toStringTag: typeof Symbol.toStringTag = Symbol.toStringTag;
const toPromise = Promise.resolve.bind(Promise);

const namedValues: OptionRule = ["an object, such as { user: 'ada' }", isPlainObject];
const textOrBytes: OptionRule = [
  'a string or bytes (for an object, use JSON.stringify)',
  (value) => typeof value === 'string' || asBytes(value) !== undefined,
];

/**
 * Runs `body` as a named step of the current test, and returns what it returns. With no body, the step is pending.
 *
 * @example
 * const user = await step('log in as a random user', async (s) => {
 *   const user = await logIn();
 *   s.note({ user: user.name });
 *   return user;
 * });
 */
export function step<T>(title: string, body: (step: StepHandle) => PromiseLike<T>): Promise<T>;
export function step<T>(title: string, body: (step: StepHandle) => T): T;
export function step(title: string): void;
export function step(title: string, ...rest: [body?: (step: StepHandle) => unknown]): unknown {
  checkValue('step: the title', title, aString);
  if (rest.length > 0) checkBody(...rest);
  const body = rest[0];
  const context = currentContext();
  const node = startStep(placeOf(context), 'step', title);
  if (!body) return endStep(node, 'pending');
  return lifecycle().storage.run({ ...context, step: node }, run, node, body);
}

function checkBody(body?: unknown, extra?: unknown): void {
  if (extra !== undefined) {
    throw new UsageError('step: it takes only a title and a body. A time-out belongs to the test.');
  }
  // A misspelt `page.logIn` must not turn into a pending step of a passing test.
  if (body === undefined) {
    throw new UsageError(
      'step: the body is undefined. Write step(title, () => work()), or step(title) for a pending step.',
    );
  }
  if (isThenable(body)) {
    throw new UsageError(
      'step: the body must be a function, but it is a promise. Write step(title, () => work()).',
    );
  }
  checkValue('step: the body', body, aFunction);
  if ((body as Partial<GeneratorFunction>)[toStringTag]?.endsWith('GeneratorFunction')) {
    throw new UsageError(
      'step: the body is a generator function, so its code would not run. Use an async function.',
    );
  }
}

function run(node: StepNode, body: (step: StepHandle) => unknown): unknown {
  const pass = (value: unknown): unknown => {
    endStep(node, 'passed');
    return value;
  };
  const fail = (error: unknown): never => {
    endStep(node, 'failed', { error });
    throw error;
  };
  try {
    const result = body(handleOf(node));
    // A new promise, so that a failed step that nobody awaits is still an unhandled rejection.
    return isThenable(result) ? toPromise(result).then(pass, fail) : pass(result);
  } catch (error) {
    return fail(error);
  }
}

function handleOf({ id, info }: StepNode): StepHandle {
  return {
    note(notes) {
      checkValue('note: the notes', notes, namedValues);
      info.notes = { ...info.notes, ...notes };
      eventLog()?.write({ type: 'note', id, notes: toJson(notes) });
    },
    attach(name, body, mediaType) {
      checkValue('attach: the name', name, aString);
      checkValue('attach: the body', body, textOrBytes);
      if (mediaType !== undefined) checkValue('attach: the media type', mediaType, aString);
      const attachment: Attachment =
        typeof body === 'string'
          ? { name, body, mediaType: mediaType ?? 'text/plain' }
          : { name, body: asBytes(body)!, mediaType: mediaType ?? 'application/octet-stream' };
      info.attachments.push(attachment);
      eventLog()?.write({ type: 'attach', id, attachment: excerptOfAttachment(attachment) });
    },
  };
}
