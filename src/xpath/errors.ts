import { SubjectError, UsageError } from '../base/errors';

/** An error that the XPath or XQuery specification has a code for. The evaluator makes a usage error of it. */
export class XPathError extends Error {
  /** Whether the same expression could succeed on another document. */
  readonly dependsOnDocument: boolean;

  constructor(
    readonly code: string,
    detail: string,
    { cause, dependsOnDocument = false }: { cause?: unknown; dependsOnDocument?: boolean } = {},
  ) {
    super(`${code}: ${detail}`, cause === undefined ? undefined : { cause });
    this.dependsOnDocument = dependsOnDocument;
  }

  toUsageError(message = this.message): UsageError {
    const Kind = this.dependsOnDocument ? SubjectError : UsageError;
    const error = new Kind(message, 'cause' in this ? { cause: this.cause } : undefined);
    return Object.assign(error, { code: this.code });
  }
}
