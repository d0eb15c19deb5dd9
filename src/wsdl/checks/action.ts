import { didYouMean } from '../../base/nearestName';
import { print } from '../../base/print';
import { httpActionOf } from '../../soap/action';
import { addressingHeader } from '../../soap/addressing';
import { namesOf } from '../findOperation';
import type { Wsdl } from '../loadWsdl';
import { localNameOf } from '../../xml/qname';
import { nameOf } from '../names';
import type { Operation } from '../operations';
import { addressingFault } from './addressing';
import type { RequestMessage } from './message';
import { asLapse, asWarning, type Violation } from './violation';

/** Why payload and action do not name one operation, and the same one. */
export function dispatchErrors(
  { operations: all }: Wsdl,
  { action, envelope }: RequestMessage,
  candidates: readonly Operation[],
): string[] {
  const [payload] = envelope.body;
  const names = namesOf(candidates);
  if (names.length === 0) {
    const payloads = all.flatMap(({ input }) => input.elements.slice(0, 1).map(localNameOf));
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
  const hasAction = ({ actions }: Operation): boolean => actions.includes(action!);
  const owners = !action || candidates.some(hasAction) ? [] : namesOf(all.filter(hasAction));
  if (owners.length === 0 || owners.includes(names[0]!)) return [];
  return [
    `The payload is that of ${names[0]}, but the action ${print(action)} is that of ${owners.join(' and ')}.`,
  ];
}

export function actionViolations(wsdl: Wsdl, request: RequestMessage, operation: Operation): Violation[] {
  const { action, envelope } = request;
  if (!action) return missingAction(request, operation);
  const { name, soapAction, actions, addressing } = operation;
  const header = addressingHeader(envelope.headers, 'Action');
  const namespace = header?.textContent!.trim() ? header.namespaceURI! : undefined;
  const isAddressed = namespace && (addressing.use !== 'unmentioned' || addressing.isInputActionGiven);
  const allowed = namespace && addressing.use !== 'unmentioned' ? [addressing.inputAction] : actions;
  if (allowed.includes(action) || (!soapAction && action === addressing.inputAction)) {
    if (namespace) return contradiction(request, operation, namespace);
    return envelope.version === '1.1' && !request.headers.soapaction ? missingAction(request, operation) : [];
  }
  if (soapAction || isAddressed) {
    const text = `${wsdl.name} gives ${name} the action ${print(allowed[0])}, but the client sent ${print(action)}. Send the WSDL's.`;
    return [
      asLapse('action', text, namespace ? addressingFault(namespace, 'ActionNotSupported') : undefined),
    ];
  }
  const text = `${wsdl.name} gives ${name} no action, but the client sent ${print(action)}. Send an empty one.`;
  // node-soap makes one up from the operation's name, and servers that go by the payload do not mind.
  return [
    ...(action.endsWith(name) ? [] : [asWarning(text)]),
    ...(namespace ? contradiction(request, operation, namespace) : []),
  ];
}

function contradiction(request: RequestMessage, { soapAction }: Operation, namespace: string): Violation[] {
  const { action, envelope, headers, related } = request;
  const inHttp = httpActionOf(envelope.version, headers, related.root.type);
  // Some WSDLs give two different actions themselves.
  if (!inHttp || inHttp === action || inHttp === soapAction) return [];
  const text =
    `The action in HTTP, ${print(inHttp)}, contradicts the Action header block, ${print(action)}. ` +
    'Send the same one in both.';
  return [asLapse('two actions', text, addressingFault(namespace, 'InvalidAddressingHeader'))];
}

/** Some servers go by the action and refuse this, others go by the payload. */
function missingAction({ envelope }: RequestMessage, operation: Operation): Violation[] {
  const { name, soapAction, isActionRequired } = operation;
  const is11 = envelope.version === '1.1';
  if (soapAction === undefined || !(is11 || isActionRequired)) return [];
  const fix = is11
    ? `Send the header SOAPAction: ${print(soapAction)}`
    : `Add action=${print(soapAction)} to the content type`;
  return [asWarning(`The request has no action, by which some servers find ${name}. ${fix}.`)];
}
