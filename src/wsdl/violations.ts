import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { childElements, type Element } from '../xml/dom';
import { whyUnreadable } from '../mocks/service/record/BodyReader';
import { contentOf, type RecordedMessage } from '../mocks/service/record/RecordedMessage';
import type { RecordedResponse } from '../mocks/service/record/RecordedResponse';
import { soapFactsOf } from '../mocks/service/record/soapFacts';
import { soapVersionOf } from '../soap/envelope';
import { namesOf } from './findOperation';
import { localPart, nameOf } from './names';
import type { MessageShape } from './messageShape';
import type { Operation } from './operations';
import type { Validator } from './validator';

// Each function here gives a line for every way in which a message departs from the WSDL.

const CHECK_NAMESPACE = 'Only the namespace differs: check the xmlns declaration.';

export function notSoap(message: RecordedMessage): string[] {
  return [whyUnreadable(() => soapFactsOf(message))!];
}

/** Whether payload and action name one operation, and the same one. */
export function dispatchErrors(
  request: RecordedMessage,
  candidates: Operation[],
  all: readonly Operation[],
): string[] {
  const { action, payload } = request.soap!;
  const names = namesOf(candidates);
  if (names.length === 0) {
    const payloads = all.flatMap(({ input }) => input.elements.slice(0, 1).map(localPart));
    const found = payload ? nameOf(payload) : 'an empty Body';
    return [
      `No operation takes ${found}.${didYouMean(payload?.localName ?? '', payloads)} The operations are ${print(namesOf(all))}.`,
    ];
  }
  if (names.length > 1) {
    const actions = [...new Set(candidates.flatMap(({ actions }) => actions))];
    return [
      `The payload fits ${print(names)}, and the action ${print(action)} does not choose among them. Their actions are ${print(actions)}.`,
    ];
  }
  const owners = namesOf(all.filter(({ actions }) => action !== undefined && actions.includes(action)));
  if (owners.length === 0 || owners.includes(names[0]!)) return [];
  return [
    `The payload is that of ${names[0]}, but the action ${print(action)} is that of ${owners.join(' and ')}.`,
  ];
}

export function messageErrors(message: RecordedMessage, shape: MessageShape, validator: Validator): string[] {
  const { body, headers } = contentOf(message).envelope!;
  const { attachments } = contentOf(message).reader.related;
  const found = body.map(nameOf);
  if (found.join(' ') !== shape.elements.join(' ')) {
    const differsByNamespace = found.map(localPart).join() === shape.elements.map(localPart).join();
    const advice = differsByNamespace ? ` ${CHECK_NAMESPACE}` : '';
    return [`The Body must hold ${listed(shape.elements)}, but it holds ${listed(found)}.${advice}`];
  }
  return [
    ...strayNamespaces('header block', headers, shape.headers),
    ...headers.flatMap((block) =>
      shape.headers.includes(nameOf(block)) ? validator.errorsIn(block, attachments) : [],
    ),
    ...body.flatMap((element) => validator.errorsIn(element, attachments, shape)),
  ];
}

/** An undeclared element is allowed, but not one that stands in for a declared one: its receiver would miss it. */
function strayNamespaces(kind: string, elements: readonly Element[], declared: readonly string[]): string[] {
  const found = elements.map(nameOf);
  return declared.flatMap((name) => {
    const stray = found.find((other) => localPart(other) === localPart(name) && !declared.includes(other));
    return stray && !found.includes(name)
      ? `The ${kind} must be ${name}, but it is ${stray}. ${CHECK_NAMESPACE}`
      : [];
  });
}

function listed(names: readonly string[]): string {
  return names.join(', ') || 'nothing';
}

/** `undefined` when the reply has a body that the operation's output must be held against. */
export function replyErrorsApartFromOutput(
  response: RecordedResponse,
  { output, faultDetails }: Operation,
  validator: Validator | undefined,
): string[] | undefined {
  const { envelope, reader, body } = contentOf(response);
  // A proxy's error page is something that every client must be ready for.
  if (!envelope)
    return response.status >= 300 || (!output && body.bytes.length === 0) ? [] : notSoap(response);
  const [payload] = envelope.body;
  if (payload && soapVersionOf(payload, 'Fault')) {
    const entries = detailEntries(payload);
    const declared = entries.filter((entry) => validator?.declares(nameOf(entry)));
    return [
      ...strayNamespaces('fault detail', entries, faultDetails),
      ...declared.flatMap((entry) => validator!.errorsIn(entry, reader.related.attachments)),
    ];
  }
  if (output) return undefined;
  return payload ? ['The operation is one-way, so it has no reply. Answer with reply.status(202).'] : [];
}

function detailEntries(fault: Element): Element[] {
  return childElements(fault)
    .filter(({ localName }) => localName.toLowerCase() === 'detail')
    .flatMap((detail) => childElements(detail));
}
