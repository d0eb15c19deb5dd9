import { UsageError } from '../../base/errors';
import type { SoapAttachment } from '../../soap/attachments';
import { SOAP_VERSIONS, type SoapVersion } from '../../soap/envelope';
import type { Element } from '../../xml/dom';
import { expandedName, localNameOf } from '../../xml/qname';
import { SOAP_ENCODING_11, SOAP_ENCODING_12 } from '../../xsd/model/builtIns';
import type { SchemaModel } from '../../xsd/model/components';
import type { OutputElement } from '../../xsd/objects/output';
import { writeObject } from '../../xsd/objects/writeObject';
import { ownAttribute } from '../../xsd/objects/writeValue';
import { unknownName } from '../../xsd/objects/writing';
import type { Wsdl } from '../loadWsdl';
import type { MessageShape } from '../messageShape';
import type { Operation } from '../operations';
import { bodyOf, faultDetailsOf, headerBlocksOf, modelOf, type Block, type Direction } from './declarations';

/**
 * The markup of the Body's children. A mistake in `data` is a usage error that starts with `owner`. Bytes that the
 * schema wants in an attachment are added to `attachments`.
 */
export function writeBody(
  wsdl: Wsdl,
  operation: Operation,
  direction: Direction,
  data: unknown,
  owner: string,
  version: SoapVersion = operation.version,
  attachments?: SoapAttachment[],
): string {
  const model = modelOf(wsdl);
  const shape = shapeOf(operation, direction, owner);
  const { element, isBody } = bodyOf(model, shape);
  const encoding = shape.isEncoded ? encodingOf(shape) : undefined;
  const attach = attachments && ((bytes: Buffer) => attachTo(attachments, bytes));
  const { root, markup } = writeObject(model, element, data, { encoding, attach });
  const payloads = isBody ? (root.children as OutputElement[]) : [root];
  const style = expandedName(SOAP_VERSIONS[version].namespace, 'encodingStyle');
  if (encoding) for (const { attributes } of payloads) attributes.push(ownAttribute(style, encoding));
  return markup(owner, payloads);
}

function attachTo(attachments: SoapAttachment[], bytes: Buffer): string {
  const contentId = `part${attachments.length + 1}@wiretap`;
  attachments.push({ contentId, contentType: 'application/octet-stream', headers: {}, bytes });
  return `cid:${contentId}`;
}

/** The given blocks, and filled ones for those that the binding declares and that are not `present` as XML. */
export function writeHeaderBlocks(
  wsdl: Wsdl,
  operation: Operation,
  direction: Direction,
  given: object,
  owner: string,
  present: readonly Element[] = [],
): string {
  const model = modelOf(wsdl);
  const shape = shapeOf(operation, direction, owner);
  const declared = headerBlocksOf(model, shape);
  const values = new Map<Block, unknown>();
  for (const block of declared.values())
    if (!present.some(({ localName }) => localName === block.element.localName)) values.set(block, undefined);
  for (const [key, value] of entriesOf(given)) {
    const block = blockCalled(key, declared) ?? undeclaredBlock(key, model);
    if (!block)
      throw new UsageError(
        `${owner}: ${operation.name}: ${unknownName('header block', key, [...declared.keys()])}`,
      );
    values.set(block, value);
  }
  return Array.from(values, ([block, value]) => writeBlock(model, block, value, shape, owner)).join('');
}

/** The markup of the children of a fault's detail. */
export function writeFaultDetail(wsdl: Wsdl, operation: Operation, detail: object, owner: string): string {
  const model = modelOf(wsdl);
  const declared = faultDetailsOf(model, operation);
  const entries = entriesOf(detail).map(([key, value]) => {
    const block =
      blockCalled(key, declared) ?? (declared.size === 0 ? undeclaredBlock(key, model) : undefined);
    if (block) return writeBlock(model, block, value, operation.input, owner);
    throw new UsageError(
      `${owner}: ${operation.name}: ${unknownName('fault detail', key, [...declared.keys()])}`,
    );
  });
  return entries.join('');
}

function shapeOf(operation: Operation, direction: Direction, owner: string): MessageShape {
  const shape = operation[direction];
  if (shape) return shape;
  throw new UsageError(
    `${owner}: ${operation.name} is one-way, and has no reply to write. Answer it with reply.status(202).`,
  );
}

export function encodingOf(shape: MessageShape): string {
  return shape.encodingStyle?.includes(SOAP_ENCODING_12) ? SOAP_ENCODING_12 : SOAP_ENCODING_11;
}

function entriesOf(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

function blockCalled(key: string, blocks: ReadonlyMap<string, Block>): Block | undefined {
  return (
    blocks.get(key) ??
    [...blocks.values()].find(({ element, aliases }) =>
      [element.name, element.localName, ...aliases].includes(key),
    )
  );
}

/** Vendors often define such an element in the schema, and never mention it in the binding. */
function undeclaredBlock(key: string, model: SchemaModel): Block | undefined {
  const name = model.names('element').find((known) => known === key || localNameOf(known) === key);
  return name === undefined ? undefined : { element: model.element(name)!, aliases: [], isEncoded: false };
}

function writeBlock(
  model: SchemaModel,
  { element, isEncoded }: Block,
  value: unknown,
  shape: MessageShape,
  owner: string,
): string {
  return writeObject(model, element, value, { encoding: isEncoded ? encodingOf(shape) : undefined }).markup(
    owner,
  );
}
