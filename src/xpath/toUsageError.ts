import { SubjectError, UsageError } from '../base/errors';
import type { XPathError } from './errors';

export function toUsageError({ code, details }: XPathError, message: string): UsageError {
  const Kind = details.dependsOnDocument ? SubjectError : UsageError;
  const { cause } = details;
  return Object.assign(new Kind(message, cause === undefined ? undefined : { cause }), { code });
}
