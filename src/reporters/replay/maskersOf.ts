import { FILE_ID, type TestEvent } from '../../events/format';
import { createMasker, type Masker, type Rules } from '../../masking';

/**
 * Gives the masker for the file, the attempt or the step with an id. It reads the whole event log first, because a
 * token can be logged before the request that shows it to be one.
 */
export function maskersOf(events: readonly TestEvent[]): (id: number) => Masker {
  const rules = rulesOf(events);
  const fileRules = rules.get(FILE_ID) ?? {};
  const file = createMasker(fileRules);
  /** Only for the tests that have rules of their own, and for their steps. */
  const own = new Map<number, Masker>();
  const learners = (id: number): Masker[] => (own.has(id) ? [file, own.get(id)!] : [file]);

  for (const event of events) {
    if (event.type === 'attempt' && rules.has(event.id)) {
      own.set(event.id, createMasker(joined(fileRules, rules.get(event.id)!), file));
    } else if (event.type === 'step') {
      const { id, parent, request } = event;
      if (own.has(parent)) own.set(id, own.get(parent)!);
      if (request) for (const masker of learners(id)) masker.learn(masker.secretsOf(request));
    } else if (event.type === 'stepEnd' && event.response) {
      for (const masker of learners(event.id)) masker.learn(masker.secretsOf(event.response));
    } else if (event.type === 'note') {
      for (const masker of learners(event.id)) masker.learnFields(event.notes);
    } else if (event.type === 'log') {
      for (const masker of learners(event.parent)) masker.learnFields(event.context);
    }
  }
  return (id) => own.get(id) ?? file;
}

function rulesOf(events: readonly TestEvent[]): Map<number, Rules> {
  const rules = new Map<number, Rules>();
  for (const event of events) {
    if (event.type !== 'redact') continue;
    const redact = [...event.names, ...event.patterns.map(([source, flags]) => new RegExp(source, flags))];
    rules.set(event.id, joined(rules.get(event.id) ?? {}, { redact, mask: event.mask }));
  }
  return rules;
}

function joined(earlier: Rules, later: Rules): Rules {
  return { redact: [...(earlier.redact ?? []), ...(later.redact ?? [])], mask: later.mask ?? earlier.mask };
}
