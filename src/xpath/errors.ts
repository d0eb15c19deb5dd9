interface Details {
  readonly cause?: unknown;
  /** Whether the same expression could succeed on another document. */
  readonly dependsOnDocument?: boolean;
  /** A mistake in the test and not in the query, so the query's `catch` must not hide it. */
  readonly isMisuse?: boolean;
}

/** An error that the XPath or XQuery specification has a code for. The evaluator makes a usage error of it. */
export class XPathError extends Error {
  constructor(
    readonly code: string,
    readonly detail: string,
    readonly details: Details = {},
  ) {
    super(`${code}: ${detail}`);
  }
}

/** Throws an error that the values at hand have caused. */
export function fail(code: string, detail: string): never {
  throw new XPathError(code, detail, { dependsOnDocument: true });
}

/** fontoxpath's errors have their code at the start of the message. */
export function splitEngineMessage(message: string): { code: string; detail: string } {
  const [, code = 'FOER0000', detail = message] = /^([A-Z]{4}\d{4})\b[:, ]*(.*)/s.exec(message) ?? [];
  return { code, detail };
}
