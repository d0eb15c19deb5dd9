import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkValue } from '../../base/checkOptions';
import { messageOf, UsageError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import type { Document, Element } from '../../xml/dom';
import { readXmlNode } from '../../xml/read';
import { XPathError } from '../errors';
import type { Module } from '../syntax/qualify';
import { decodeXQuery, libraryModule } from './modules';

/** A part of a package that cannot run here. Its functions have to be defined or faked. */
export interface UnsupportedComponent {
  /** The element of the descriptor: `jar`, `function` (a Java class), `xslt`, `xproc`, `xquery` and so on. */
  kind: string;
  /** The file, or the Java class. */
  name: string;
  /** The namespace or import URI, where the descriptor gives one. */
  uri?: string;
  reason: string;
}

const NOT_COMPONENTS = ['title', 'home', 'dependency', 'resource'];
const REASONS: Record<string, string> = { jar: 'It is Java code.', function: 'It is a Java class.' };

export function readPackage(directory: string | URL): {
  modules: Module[];
  unsupported: UnsupportedComponent[];
} {
  checkValue('loadPackage: the directory', directory, [
    'a path or a file: URL',
    (value) => typeof value === 'string' || (tagOf(value) === 'URL' && (value as URL).protocol === 'file:'),
  ]);
  const root = resolve(typeof directory === 'string' ? directory : fileURLToPath(directory.href));
  const descriptor = readDescriptor(join(root, 'expath-pkg.xml'));
  if (!descriptor) {
    const advice = /\.(xar|zip)$/.test(root) ? ' Unpack the archive first.' : '';
    throw new UsageError(`loadPackage: there is no expath-pkg.xml in ${root}.${advice}`);
  }
  // Early versions of the format wrap the components in a <module>.
  const wrappers = descriptor.children.filter(({ localName }) => localName === 'module');
  const folders = [
    'content',
    descriptor.getAttribute('abbrev'),
    ...wrappers.map((w) => w.getAttribute('name')),
    '.',
  ];
  const components = [descriptor, ...wrappers, readDescriptor(join(root, 'saxon.xml'))]
    .flatMap((parent) => parent?.children ?? [])
    .filter(({ localName }) => localName !== 'module' && !NOT_COMPONENTS.includes(localName));

  const modules: Module[] = [];
  const unsupported: UnsupportedComponent[] = [];
  for (const component of components) {
    const kind = component.localName;
    const name = fieldOf(component, 'file') ?? component.textContent!.trim();
    const uri = fieldOf(component, 'namespace') ?? fieldOf(component, 'import-uri');
    const skip = (reason: string): void => void unsupported.push({ kind, name, ...(uri && { uri }), reason });
    if (kind !== 'xquery') {
      skip(REASONS[kind] ?? 'Only XQuery library modules can run here.');
      continue;
    }
    const bytes = readFileSync(locate(root, folders, name));
    try {
      modules.push(libraryModule(decodeXQuery(bytes)));
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      skip(error.message);
    }
  }
  return { modules, unsupported };
}

function readDescriptor(path: string): Element | undefined {
  if (!existsSync(path)) return undefined;
  let root: Element;
  try {
    root = (readXmlNode(readFileSync(path)) as Document).documentElement!;
  } catch (error) {
    throw new UsageError(`loadPackage: cannot read ${path}. ${messageOf(error)}`, { cause: error });
  }
  if (root.localName === 'package') return root;
  throw new UsageError(`loadPackage: the root of ${path} must be <package>, but it is <${root.nodeName}>.`);
}

function fieldOf(component: Element, name: string): string | undefined {
  return component.children.find(({ localName }) => localName === name)?.textContent?.trim();
}

function locate(root: string, folders: readonly (string | null)[], file: string): string {
  const isInside = (path: string): boolean => {
    const route = relative(root, path);
    return route.split(sep)[0] !== '..' && !isAbsolute(route);
  };
  const candidates = folders.flatMap((folder) => (folder && file ? resolve(root, folder, file) : []));
  const path = candidates.filter(isInside).find(existsSync);
  if (path) return path;
  throw new UsageError(`loadPackage: the descriptor names the file "${file}", which is not in ${root}.`);
}
