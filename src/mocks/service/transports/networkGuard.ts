import { fileState } from '../../../base/fileState';
import { maskSecrets } from '../../../masking';
import { currentScope, failScope } from '../../../lifecycle/scope';
import { errorAt, type CallSite } from '../core/callSite';

/** `callSite` is that of the newest service. */
export const guard = fileState<{ callSite?: CallSite }>('networkGuard', () => ({}));

/** Fails the current test for reaching out, and gives the client's error. */
export function refuseHost(what: string, host: string, note: string): Error {
  const message = maskSecrets(
    `Refused ${what}\nNo service mocks it, and its host is not in allowHosts. ${note}\n` +
      `Mock it with mockService(…), or let it through with configure({ allowHosts: ['${host}'] }).`,
  );
  failScope(currentScope(), errorAt(guard().callSite ?? {}, message));
  return connectionRefused(message);
}

export function connectionRefused(message: string): Error {
  return Object.assign(new Error(`jest-wiretap: ${maskSecrets(message)}`), { code: 'ECONNREFUSED' });
}
