import { isUsageError, messageOf, SubjectError, UsageError } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { readEnvelope } from '../soap/envelope';
import { namesOf } from '../wsdl/findOperation';
import { loadWsdl, type Wsdl } from '../wsdl/loadWsdl';
import { bodyOf, modelOf, type Direction } from '../wsdl/objects/declarations';
import { readBody } from '../wsdl/objects/readMessage';
import { requestHeaders, sampleEnvelope } from '../wsdl/objects/sampleMessages';
import type { Operation } from '../wsdl/operations';
import { rootOf } from '../xml/dom';
import { formatXml } from '../xml/format';
import { parseXml } from '../xml/read';
import { outlineOf } from '../xsd/objects/outline';
import { quoted, toSource } from '../xsd/objects/toSource';
import { isRecord } from '../xsd/objects/writing';
import { IMPORT_HELP, IMPORT_OPTION, importsIn, opening, readArguments } from './arguments';
import { printLine } from './terminal';

export const SAMPLE_HELP = `jest-wiretap sample <wsdl> [<operation>] [--json]

Lists the operations of a WSDL. For one operation it prints a request, a reply and a stub to paste into a test.

  --json                      The smallest valid messages of every operation, or of the one named, as
                              [{ operation, request: { headers, body }, reply: { body } }].
${IMPORT_HELP}`;

const OPTIONS = { ...IMPORT_OPTION, json: { type: 'boolean' } } as const;

export async function sample(args: string[]): Promise<void> {
  const { values, positionals } = readArguments('sample', args, OPTIONS, 1);
  const [path, name] = positionals;
  const imports = importsIn(values.import);
  const wsdl = await opening(() => loadWsdl(path!, imports));
  if (name === undefined && !values.json) return printLine(namesOf(wsdl.operations).join('\n'));

  const operations = distinct(wsdl.operations).filter(
    (operation) => (name ?? operation.name) === operation.name,
  );
  if (operations.length === 0) {
    const advice = `${didYouMean(name!, namesOf(wsdl.operations))} To list them, leave out the name.`;
    throw new UsageError(`${wsdl.name} has no operation ${print(name)}.${advice}`);
  }
  const failures: string[] = [];
  const ofEach = <T>(make: (wsdl: Wsdl, operation: Operation) => T): T[] =>
    operations.flatMap((operation) => {
      try {
        return [make(wsdl, operation)];
      } catch (error) {
        if (!isUsageError(error)) throw error;
        failures.push(messageOf(error));
        return [];
      }
    });
  printLine(values.json ? JSON.stringify(ofEach(asJson), null, 2) : ofEach(asText).join('\n\n'));
  if (failures.length > 0) throw new SubjectError(failures.join('\n'));
}

/** Each operation as its first binding offers it. Overloads, and namesakes in other port types, count apart. */
function distinct(operations: readonly Operation[]): Operation[] {
  const byInput = new Map<string, Operation>();
  for (const operation of operations) {
    const key = JSON.stringify([operation.name, operation.input.elements, operation.input.parts]);
    if (!byInput.has(key)) byInput.set(key, operation);
  }
  return [...byInput.values()];
}

function asJson(wsdl: Wsdl, operation: Operation): object {
  return {
    operation: operation.name,
    request: { headers: requestHeaders(operation), body: sampleEnvelope(wsdl, operation, 'input') },
    reply: operation.output && { body: sampleEnvelope(wsdl, operation, 'output') },
  };
}

function asText(wsdl: Wsdl, operation: Operation): string {
  const headers = Object.entries(requestHeaders(operation)).map(([name, value]) => `${name}: ${value}`);
  const request = example(wsdl, operation, 'input');
  const reply = operation.output && example(wsdl, operation, 'output');
  const answer = reply
    ? `reply.soap(${toSource(isRecord(reply.data) ? reply.data : { $value: reply.data })})`
    : 'reply.status(202)';
  return [
    'Request:',
    headers.join('\n'),
    formatXml(request.envelope),
    'Reply:',
    reply ? formatXml(reply.envelope) : 'None, because the operation is one-way.',
    'Stub (leave out the keys that your test does not care about):',
    `service.on(${quoted(operation.name)}, ${answer});`,
  ].join('\n\n');
}

/** A message that shows the optional elements too, since those are often all that it has. */
function example(
  wsdl: Wsdl,
  operation: Operation,
  direction: Direction,
): { envelope: string; data: unknown } {
  const filled = (outline: unknown): { envelope: string; data: unknown } => {
    const envelope = sampleEnvelope(wsdl, operation, direction, outline);
    return {
      envelope,
      data: readBody(wsdl, operation, direction, readEnvelope(rootOf(parseXml(envelope)))!, []),
    };
  };
  try {
    return filled(outlineOf(bodyOf(modelOf(wsdl), operation[direction]!).element));
  } catch (error) {
    if (!isUsageError(error)) throw error;
    return filled(undefined);
  }
}
