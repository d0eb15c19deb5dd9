// What a stored report must hold for the outputs to be made from it. Fields that are not named here pass through.
import { isPlainObject } from '../../base/kinds';
import { print } from '../../base/print';

/** Gives what is wrong with a value, after the path to the wrong part, such as `.steps[2] is missing`. */
type Shape = (value: unknown) => string | undefined;

const is =
  (wanted: string, holds: (value: unknown) => boolean): Shape =>
  (value) => {
    if (holds(value)) return undefined;
    return value === undefined ? ' is missing' : ` must be ${wanted}, but it is ${print(value, 80)}`;
  };

const text = is('a string', (value) => typeof value === 'string');
const number = is('a number', Number.isFinite);
const date = is('a date', (value) => typeof value === 'string' && !Number.isNaN(Date.parse(value)));
const anArray = is('an array', Array.isArray);
const anObject = is('an object', isPlainObject);
const oneOf = (...values: string[]): Shape =>
  is(values.join(' or '), (value) => values.includes(value as string));
const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined ? undefined : shape(value);

function listOf(shape: Shape): Shape {
  return (value) => {
    if (!Array.isArray(value)) return anArray(value);
    for (const [index, item] of value.entries()) {
      const fault = shape(item);
      if (fault) return `[${index}]${fault}`;
    }
    return undefined;
  };
}

function objectWith(shapes: Record<string, Shape>): Shape {
  const fields = Object.entries(shapes);
  return (value) => {
    if (!isPlainObject(value)) return anObject(value);
    for (const [name, shape] of fields) {
      const fault = shape(value[name]);
      if (fault) return `.${name}${fault}`;
    }
    return undefined;
  };
}

const level = oneOf('debug', 'info', 'warn', 'error');
const timeline = {
  logs: listOf(objectWith({ level, message: text, context: anObject, atMs: number })),
  steps: listOf((value) => step(value)),
  durationMs: number,
};
const body = { body: text, size: number, mediaType: optional(text) };
const step: Shape = objectWith({
  kind: oneOf('step', 'hook', 'request'),
  title: text,
  status: oneOf('passed', 'failed', 'pending', 'interrupted'),
  startMs: number,
  notes: anObject,
  attachments: listOf(objectWith({ ...body, name: text, encoding: oneOf('utf8', 'base64') })),
  error: optional(text),
  request: optional(objectWith({ ...body, headers: anObject, method: text, url: text })),
  response: optional(objectWith({ ...body, headers: anObject, status: number })),
  stub: optional(text),
  ...timeline,
});
const outcome = { status: oneOf('passed', 'failed', 'interrupted'), errors: listOf(text) };
const source = objectWith({
  error: number,
  file: text,
  line: number,
  firstLine: number,
  lines: listOf(text),
});
const place = { file: text, project: optional(text) };

export const faultInReport = objectWith({
  ...outcome,
  runner: optional(text),
  startedAt: date,
  durationMs: number,
  files: listOf(objectWith({ ...place, status: oneOf('passed', 'failed', 'skipped'), ...timeline })),
  tests: listOf(
    objectWith({
      ...place,
      kind: oneOf('test', 'file', 'recovered'),
      title: text,
      titles: listOf(text),
      status: oneOf('passed', 'failed', 'skipped', 'todo'),
      attempts: listOf(objectWith({ ...outcome, ...timeline, sources: optional(listOf(source)) })),
    }),
  ),
  wsdls: optional(
    listOf(objectWith({ file: text, operations: listOf(objectWith({ name: text, calls: number })) })),
  ),
});
