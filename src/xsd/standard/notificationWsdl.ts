// The messages and port types of WS-Notification and WS-Resource, which ONVIF's event service binds.
import { NOTIFICATION_FAULTS, RESOURCE_FAULTS } from './notification';

const OASIS = 'http://docs.oasis-open.org';

/** The faults of each operation that has a reply, without the word `Fault`. */
const FAULTS: Record<string, string | undefined> = {
  Subscribe: `ResourceUnknown InvalidFilter TopicExpressionDialectUnknown InvalidTopicExpression TopicNotSupported
    InvalidProducerPropertiesExpression InvalidMessageContentExpression UnacceptableInitialTerminationTime
    UnrecognizedPolicyRequest UnsupportedPolicyRequest NotifyMessageNotSupported SubscribeCreationFailed`,
  GetCurrentMessage: `ResourceUnknown TopicExpressionDialectUnknown InvalidTopicExpression TopicNotSupported
    NoCurrentMessageOnTopic MultipleTopicsSpecified`,
  GetMessages: 'ResourceUnknown UnableToGetMessages',
  DestroyPullPoint: 'ResourceUnknown UnableToDestroyPullPoint',
  CreatePullPoint: 'UnableToCreatePullPoint',
  Renew: 'ResourceUnknown UnacceptableTerminationTime',
  Unsubscribe: 'ResourceUnknown UnableToDestroySubscription',
  PauseSubscription: 'ResourceUnknown PauseFailed',
  ResumeSubscription: 'ResourceUnknown ResumeFailed',
};

const PORT_TYPES = {
  NotificationConsumer: 'Notify',
  NotificationProducer: 'Subscribe GetCurrentMessage',
  PullPoint: 'GetMessages DestroyPullPoint Notify',
  CreatePullPoint: 'CreatePullPoint',
  SubscriptionManager: 'Renew Unsubscribe',
  PausableSubscriptionManager: 'Renew Unsubscribe PauseSubscription ResumeSubscription',
};

export function resourceWsdl(): string {
  return definitions('wsrf/rw-2', 'wsrf/r-2', '', each(RESOURCE_FAULTS, message));
}

export function notificationWsdl(): string {
  const messages =
    each(`Notify ${NOTIFICATION_FAULTS}`, message) +
    each(
      Object.keys(FAULTS).join(' '),
      (name) => message(`${name}Request`, name) + message(`${name}Response`),
    );
  const portTypes = Object.entries(PORT_TYPES).map(
    ([name, operations]) => `<portType name="${name}">\n${each(operations, operation)}</portType>\n`,
  );
  const imported = `<import namespace="${OASIS}/wsrf/rw-2"/>\n`;
  return definitions('wsn/bw-2', 'wsn/b-2', imported, messages + portTypes.join(''));
}

function definitions(own: string, schema: string, imports: string, content: string): string {
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:xs="http://www.w3.org/2001/XMLSchema"
  xmlns:w="${OASIS}/${own}" xmlns:s="${OASIS}/${schema}" xmlns:rw="${OASIS}/wsrf/rw-2" targetNamespace="${OASIS}/${own}">
${imports}<types><xs:schema targetNamespace="${OASIS}/${own}"><xs:import namespace="${OASIS}/${schema}"/></xs:schema></types>
${content}</definitions>`;
}

function message(name: string, element = name): string {
  return `<message name="${name}"><part name="${name}" element="s:${element}"/></message>\n`;
}

function operation(name: string): string {
  const faults = FAULTS[name];
  const fault = (kind: string): string =>
    `<fault name="${kind}Fault" message="${kind === 'ResourceUnknown' ? 'rw' : 'w'}:${kind}Fault"/>`;
  const messages = faults
    ? `<input message="w:${name}Request"/><output message="w:${name}Response"/>${each(faults, fault)}`
    : `<input message="w:${name}"/>`;
  return `<operation name="${name}">${messages}</operation>\n`;
}

function each(names: string, write: (name: string) => string): string {
  return names
    .split(/\s+/)
    .map((name) => write(name))
    .join('');
}
