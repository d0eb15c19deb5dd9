import { isPlainObject, tagOf } from '../base/kinds';
import { MASK } from '../base/secrets/names';
import { errorText } from './errorText';
import { toJson } from './toJson';

type Masker = (text: string) => string;

const MAX_DEPTH = 6;

/**
 * What was thrown, if it holds no secret; otherwise a masked copy. Fields count too, because `jest --json` prints
 * them: a failed assertion carries the compared values, and an HTTP client's error its request.
 */
export function maskError(thrown: unknown, mask: Masker, depth = 0): unknown {
  if (typeof thrown === 'string') return mask(thrown);
  if (typeof thrown !== 'object' || thrown === null) return thrown;
  const changes = (text: string): boolean => mask(text) !== text;
  const fields = toJson(thrown);
  if (!changes(errorText(thrown)) && !changes(JSON.stringify(fields))) return thrown;
  if (depth > MAX_DEPTH) return MASK;

  const { name, message, stack, cause, errors } = thrown as Partial<AggregateError>;
  const maskedFields = maskFields(fields, mask);
  if (typeof message !== 'string' && typeof stack !== 'string') return maskedFields;

  const copy = tagOf(thrown) === 'Error' ? new Error() : {};
  const maskInner = (inner: unknown): unknown => maskError(inner, mask, depth + 1);
  const parts = {
    name,
    message: message && mask(message),
    stack: stack && maskStack(stack, message ?? '', mask),
    cause: maskInner(cause),
    errors: Array.isArray(errors) ? errors.map(maskInner) : errors && maskedFields.errors,
  };
  Object.assign(copy, maskedFields);
  for (const [key, value] of Object.entries(parts)) {
    if (value !== undefined) Object.defineProperty(copy, key, { value, writable: true, configurable: true });
  }
  return copy;
}

/** The message is masked by itself, as it is elsewhere, so that Jest still finds it in the stack. */
function maskStack(stack: string, message: string, mask: Masker): string {
  const start = message ? stack.indexOf(message) : -1;
  if (start < 0) return mask(stack);
  return stack.slice(0, start) + mask(message) + mask(stack.slice(start + message.length));
}

function maskFields(fields: object, mask: Masker): Record<string, unknown> {
  try {
    const masked: unknown = JSON.parse(mask(JSON.stringify(fields)));
    return isPlainObject(masked) ? masked : {};
  } catch {
    // A pattern has masked a piece of the syntax.
    return {};
  }
}
