import { errorText } from '../base/errorText';
import { tagOf } from '../base/kinds';
import { toJson } from '../base/toJson';
import { maskedFields } from './fields';
import { maskFailureText } from './hiddenDifference';
import { mask, type Secrets } from './mask';
import { MASK } from './names';

const MAX_DEPTH = 6;

/**
 * What was thrown, if it holds no secret; otherwise a masked copy. Fields count too, because `jest --json` prints
 * them: a failed assertion carries the compared values, and an HTTP client's error its request.
 */
export function maskError(thrown: unknown, secrets: Secrets, depth = 0): unknown {
  if (typeof thrown === 'string') return mask(thrown, secrets);
  if (typeof thrown !== 'object' || thrown === null) return thrown;
  const [text, rawFields] = [errorText(thrown), toJson(thrown)];
  const fields = maskedFields(rawFields, secrets);
  if (mask(text, secrets) === text && JSON.stringify(fields) === JSON.stringify(rawFields)) return thrown;
  if (depth > MAX_DEPTH) return MASK;

  const { name, message, stack, cause, errors } = thrown as Partial<AggregateError>;
  if (typeof message !== 'string' && typeof stack !== 'string') return fields;

  const copy = Object.assign(tagOf(thrown) === 'Error' ? new Error() : {}, fields);
  const maskInner = (inner: unknown): unknown => maskError(inner, secrets, depth + 1);
  const parts = {
    name,
    message: typeof message === 'string' ? maskFailureText(message, secrets) : maskInner(message),
    stack: typeof stack === 'string' ? maskStack(stack, String(message ?? ''), secrets) : undefined,
    cause: maskInner(cause),
    errors: Array.isArray(errors) ? errors.map(maskInner) : undefined,
  };
  for (const [key, value] of Object.entries(parts)) {
    if (value !== undefined) Object.defineProperty(copy, key, { value, writable: true, configurable: true });
  }
  return copy;
}

/** The message is masked by itself, as it is elsewhere, so that Jest still finds it in the stack. */
function maskStack(stack: string, message: string, secrets: Secrets): string {
  const start = message ? stack.indexOf(message) : -1;
  if (start < 0) return mask(stack, secrets);
  return (
    stack.slice(0, start) +
    maskFailureText(message, secrets) +
    mask(stack.slice(start + message.length), secrets)
  );
}
