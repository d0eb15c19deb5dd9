import { print } from './print';

const MAX_CAUSES = 5;

/** Anything thrown as text: its message, its stack, and the errors that caused it. */
export function errorText(error: unknown, depth = 0): string {
  try {
    const { message, stack, cause, errors } = Object(error) as Partial<AggregateError>;
    if (typeof message !== 'string' && typeof stack !== 'string') {
      return typeof error === 'string' ? error : `thrown: ${print(error, 2000)}`;
    }
    // A message that was set after the error was made is not in its stack.
    const own = stack?.includes(message ?? '') ? stack : [message, stack].filter(Boolean).join('\n');
    const causes = [...(cause === undefined ? [] : [cause]), ...(Array.isArray(errors) ? errors : [])];
    const shown = depth < MAX_CAUSES ? causes.slice(0, MAX_CAUSES - depth) : [];
    return [own, ...shown.map((inner) => `Cause: ${errorText(inner, depth + 1)}`)].join('\n');
  } catch {
    return 'thrown: a value that cannot be printed';
  }
}
