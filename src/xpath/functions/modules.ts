import { decodeText } from '../../base/charset';
import { messageOf } from '../../base/errors';
import { XPathError } from '../errors';
import { splitName } from '../../xml/qname';
import { shortName, standardNamespace } from '../names';
import { RecentMap } from '../RecentMap';
import { childOf, type Ast } from '../syntax/ast';
import { nameOf } from '../syntax/build';
import { parse } from '../syntax/parse';
import { qualify, type Module } from '../syntax/qualify';
import { declaredType, ANY_SEQUENCE } from '../values/sequenceType';
import type { Signature } from './definition';

/** One source gives one object, so libraries that are made anew for each test share their compiled programs. */
const parsed = new RecentMap<string, Module>(100);

export function libraryModule(source: string): Module {
  return parsed.get(source) ?? parsed.set(source, readModule(source));
}

/** By the byte-order mark, else by the encoding in the version declaration, else as UTF-8. */
export function decodeXQuery(bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 2048);
  const isLittleEndian = bytes.toString('hex', 0, 2) === 'fffe' || bytes[1] === 0;
  const isBigEndian = bytes.toString('hex', 0, 2) === 'feff' || bytes[0] === 0;
  const declared = /^\s*(?:\(:.*?:\)\s*)*xquery\s[^;]*?\bencoding\s+["']([\w.-]+)/s.exec(head)?.[1];
  try {
    return decodeText(bytes, isLittleEndian ? 'UTF-16LE' : isBigEndian ? 'UTF-16BE' : (declared ?? 'UTF-8'));
  } catch (error) {
    const fix = 'Save it as UTF-8, or name its encoding: xquery version "3.1" encoding "windows-1252";';
    throw new XPathError('XQST0087', `Cannot decode the module. ${messageOf(error)} ${fix}`);
  }
}

function readModule(source: string): Module {
  const module = qualify(parse(source, 'XQuery'), (prefix) => {
    const namespace = prefix && standardNamespace(prefix);
    if (namespace !== undefined) return namespace;
    throw new XPathError('XPST0081', `The module does not declare the prefix "${prefix}".`);
  });
  if (module.namespace === undefined) {
    throw new XPathError(
      'XPST0003',
      'This is a query, not a library module, which starts with: module namespace prefix = "uri";',
    );
  }
  const own = [...module.functions.values()].filter((each) => !isExternal(each)).map(nameOf);
  const stray = [...own, ...module.variables.keys()].find(
    (name) => splitName(name).namespace !== module.namespace,
  );
  if (stray === undefined) return module;
  throw new XPathError(
    'XQST0048',
    `${shortName(stray)} is not in the module's namespace, ${module.namespace}.`,
  );
}

export function isExternal(declaration: Ast): boolean {
  return declaration.children.some(({ kind }) => kind === 'external' || kind === 'externalDefinition');
}

export function isPrivate(declaration: Ast): boolean {
  return declaration.children.some((child) => childOf(child, 'annotationName')?.text === 'private');
}

export function declaredSignature(declaration: Ast): Signature {
  const { children } = childOf(declaration, 'paramList')!;
  const types = children.map(declaredType);
  return {
    name: nameOf(declaration),
    params: types.length > 0 && !types.some(Boolean) ? undefined : types.map((type) => type ?? ANY_SEQUENCE),
    returns: declaredType(declaration),
    minArgs: children.length,
    maxArgs: children.length,
    usesFocus: false,
  };
}
