// Which operations of each WSDL were called.
import type { TestEvent } from '../../events/format';
import type { ReportWsdl } from '../report';
import { pathFrom } from './pathFrom';

export function wsdlsOf(events: readonly TestEvent[], rootDir: string): ReportWsdl[] {
  const calls = new Map<string, Map<string, number>>();
  for (const event of events) {
    if (event.type === 'wsdl' && !calls.has(event.path)) {
      calls.set(event.path, new Map(event.operations.map((name) => [name, 0])));
    } else if (event.type === 'call') {
      const counts = calls.get(event.wsdl);
      if (counts?.has(event.operation)) counts.set(event.operation, counts.get(event.operation)! + 1);
    }
  }
  return Array.from(calls, ([path, counts]) => entryOf(pathFrom(rootDir, path), counts));
}

/** One entry for each file, with the calls added up. */
export function joinedWsdls(wsdls: readonly ReportWsdl[]): ReportWsdl[] {
  const calls = new Map<string, Map<string, number>>();
  for (const { file, operations } of wsdls) {
    const counts = calls.get(file) ?? calls.set(file, new Map()).get(file)!;
    for (const { name, calls } of operations) counts.set(name, (counts.get(name) ?? 0) + calls);
  }
  return [...calls.keys()].sort().map((file) => entryOf(file, calls.get(file)!));
}

function entryOf(file: string, counts: Map<string, number>): ReportWsdl {
  return { file, operations: Array.from(counts, ([name, calls]) => ({ name, calls })) };
}
