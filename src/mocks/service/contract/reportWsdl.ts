// For the report's list of the operations that a run called, and of those that it never did.
import { fileState } from '../../../base/fileState';
import { eventLog } from '../../../events/eventLog';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import { contentOf, type RecordedMessage } from '../record/RecordedMessage';

const reported = fileState('reportedWsdls', () => new WeakSet<Wsdl>());

export function reportWsdl(wsdl: Wsdl): void {
  if (!eventLog() || reported().has(wsdl)) return;
  reported().add(wsdl);
  eventLog()?.write({
    type: 'wsdl',
    path: wsdl.path,
    operations: wsdl.operations.map(({ name }) => name),
  });
}

export function reportCall(wsdl: Wsdl, request: RecordedMessage): void {
  const operation = eventLog() && contentOf(request).call?.operation?.name;
  if (!operation) return;
  eventLog()?.write({ type: 'call', wsdl: wsdl.path, operation });
}
