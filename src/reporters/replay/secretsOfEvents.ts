import { FILE_ID, type TestEvent, type Json } from '../../events/format';
import { secretsOfMessage, type Secrets } from '../../masking/mask';
import { namesSecret, type Redact } from '../../masking/names';
import { SecretValues } from '../../masking/SecretValues';

/** What is secret in the file, the attempt or the step with this id. */
export type SecretsAt = (id: number) => Secrets;

const NOTHING: Redact = [];

/** Reads the whole event log first, because a token can be logged before the request that shows it to be one. */
export function secretsOfEvents(events: readonly TestEvent[]): SecretsAt {
  const rules = rulesOf(events);
  const file: Secrets = { redact: rules.get(FILE_ID) ?? NOTHING, values: new SecretValues() };
  /** Only for the tests that have rules of their own, and for their steps. */
  const own = new Map<number, Secrets>();

  function learn(id: number, find: (redact: Redact) => string[]): void {
    for (const secrets of [file, own.get(id)]) {
      if (secrets) for (const value of find(secrets.redact)) secrets.values.add(value);
    }
  }

  for (const event of events) {
    if (event.type === 'attempt' && rules.has(event.id)) {
      const redact = [...file.redact, ...rules.get(event.id)!];
      own.set(event.id, { redact, values: new SecretValues(file.values) });
    } else if (event.type === 'step') {
      const { id, parent, request } = event;
      if (own.has(parent)) own.set(id, own.get(parent)!);
      if (request) learn(id, (redact) => secretsOfMessage(request, redact));
    } else if (event.type === 'stepEnd' && event.response) {
      learn(event.id, (redact) => secretsOfMessage(event.response!, redact));
    } else if (event.type === 'note') {
      learn(event.id, (redact) => secretsOfFields(event.notes, redact));
    } else if (event.type === 'log') {
      learn(event.parent, (redact) => secretsOfFields(event.context, redact));
    }
  }
  return (id) => own.get(id) ?? file;
}

function rulesOf(events: readonly TestEvent[]): Map<number, Redact> {
  const rules = new Map<number, Redact>();
  for (const event of events) {
    if (event.type !== 'redact') continue;
    const patterns = event.patterns.map(([source, flags]) => new RegExp(source, flags));
    rules.set(event.id, [...(rules.get(event.id) ?? []), ...event.names, ...patterns]);
  }
  return rules;
}

function secretsOfFields(fields: Json, redact: Redact): string[] {
  if (typeof fields !== 'object' || fields === null) return [];
  return Object.entries(fields).flatMap(([name, value]) =>
    typeof value === 'string' && namesSecret(name, redact) ? value : secretsOfFields(value, redact),
  );
}
