// Puts the namespace into every name of a module. Its parts then mean the same inside any other module.
import { XS } from '../../xml/namespaces';
import { expandedName } from '../../xml/qname';
import { XPathError } from '../errors';
import { FN } from '../namespaces';
import type { PrefixUse } from '../prefixes';
import { ast, childOf, contentOf, mapChildren, type Ast } from './ast';
import { atomicType, fn, ifThenElse, isInstance, letIn, nameOf, operation, stringLiteral } from './build';

export interface Module {
  /** Of a library module. */
  readonly namespace: string | undefined;
  /** What the prolog declares. The key `''` is the default element namespace. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly imports: readonly string[];
  /** By `Q{uri}local#arity`. */
  readonly functions: ReadonlyMap<string, Ast>;
  /** By `local`, or `Q{uri}local` in a namespace. */
  readonly variables: ReadonlyMap<string, Ast>;
  readonly body: Ast | undefined;
}

/** The meaning of a prefix that the module does not declare. It throws if there is none. */
export type ResolvePrefix = (prefix: string, use: PrefixUse) => string;

const VARIABLE_NAMES = ['name', 'varName', 'positionalVariableBinding', 'variableBinding'];

export function qualify(module: Ast, resolveOther: ResolvePrefix): Module {
  const prolog = childOf(module, 'prolog')?.children ?? [];
  const prefixes = new Map<string, string>();
  const imports: string[] = [];
  let functionNamespace = FN;
  for (const { kind, children } of [...module.children, ...prolog]) {
    const [prefix = '', uri = prefix] = children.map(({ text }) => text);
    if (kind === 'moduleImport') imports.push(uri);
    if (/^(moduleDecl|moduleImport|namespaceDecl)$/.test(kind)) prefixes.set(prefix, uri);
    else if (kind === 'defaultNamespaceDecl' && prefix === 'element') prefixes.set('', uri);
    else if (kind === 'defaultNamespaceDecl') functionNamespace = uri;
  }

  const visit = (node: Ast, scope: ReadonlyMap<string, string>, parent?: Ast): Ast => {
    const resolve: ResolvePrefix = (prefix, use) => scope.get(prefix) ?? resolveOther(prefix, use);
    const { prefix = '', URI } = node.attributes;
    const named = (uri: string): Ast => ({ ...node, attributes: { prefix, URI: uri } });
    const { kind, children } = node;

    if (kind === 'functionName' || kind === 'EQName') {
      return named(URI ?? (prefix ? resolve(prefix, 'function') : functionNamespace));
    }
    if (VARIABLE_NAMES.includes(kind)) {
      // fontoxpath knows few variables with a namespace, so the namespace becomes part of the local name.
      const uri = URI ?? (prefix && resolve(prefix, 'function'));
      return ast(kind, uri ? expandedName(uri, node.text) : node.text, { prefix: '' });
    }
    if (kind === 'atomicType') {
      const isBuiltIn = (URI ?? (prefix && resolve(prefix, 'function'))) === XS;
      return isBuiltIn ? ast(kind, node.text, { prefix: 'xs' }) : node;
    }
    if (/^(nameTest|QName|tagName|attributeName)$/.test(kind) && children.length === 0) {
      const uri = URI ?? (prefix || !namesAttribute(parent!) ? resolve(prefix, 'node') : '');
      return /^(nameTest|QName)$/.test(kind) ? nameTest(kind, uri, node.text) : named(uri);
    }
    if (kind === 'Wildcard' && children[0]?.kind === 'NCName') {
      return nameTest('nameTest', resolve(children[0].text, 'node'), '*');
    }
    if (kind === 'Wildcard' && children[0]?.kind === 'uri')
      return nameTest('nameTest', children[0].text, '*');
    const inner = kind === 'elementConstructor' ? withDeclarations(scope, node) : scope;
    const visited = mapChildren(node, (child) => visit(child, inner, node));
    const computed = kind === 'computedElementConstructor' && contentOf(visited, 'tagNameExpr');
    if (computed) {
      const name = ast('tagNameExpr', [inNamespace(computed, resolve('', 'node'))]);
      return ast(kind, [name, ...visited.children.slice(1)]);
    }
    return kind === 'functionCallExpr' ? qualifyLiteralQName(visited, resolve) : visited;
  };

  const declared = (kind: string, keyOf: (declaration: Ast) => string): Map<string, Ast> => {
    const declarations = prolog.filter((each) => each.kind === kind).map((each) => visit(each, prefixes));
    const byKey = new Map(declarations.map((declaration) => [keyOf(declaration), declaration]));
    const repeated = declarations.find((declaration) => byKey.get(keyOf(declaration)) !== declaration);
    if (repeated) throw new XPathError('XQST0049', `${keyOf(repeated)} is declared more than once.`);
    return byKey;
  };
  const body = contentOf(module, 'queryBody');
  return {
    namespace: childOf(module, 'moduleDecl', 'uri')?.text,
    prefixes,
    imports,
    functions: declared('functionDecl', (f) => `${nameOf(f)}#${childOf(f, 'paramList')!.children.length}`),
    variables: declared('varDecl', (variable) => childOf(variable, 'varName')!.text),
    body: body && visit(body, prefixes),
  };
}

/** Without a prefix, whichever it is, fontoxpath ignores the namespace in a test of an attribute. */
function nameTest(kind: string, uri: string, localName: string): Ast {
  return ast(kind, localName, { prefix: '#', URI: uri });
}

export function namesAttribute(parent: Ast): boolean {
  return /attribute/i.test(parent.kind) || childOf(parent, 'xpathAxis')?.text === 'attribute';
}

function withDeclarations(scope: ReadonlyMap<string, string>, element: Ast): ReadonlyMap<string, string> {
  const declarations = (childOf(element, 'attributeList')?.children ?? [])
    .filter(({ kind }) => kind === 'namespaceDeclaration')
    .map((each) => [childOf(each, 'prefix')?.text ?? '', childOf(each, 'uri')?.text ?? ''] as const);
  return new Map([...scope, ...declarations]);
}

/** fontoxpath ignores the default namespace in `element { 'a' } {}`. */
function inNamespace(name: Ast, uri: string): Ast {
  return letIn('#name', fn('data', name), (value) => {
    const hasPrefix = fn('contains', fn('string', value), stringLiteral(':'));
    const isQualified = operation('orOp', isInstance(value, atomicType('QName')), hasPrefix);
    return ifThenElse(isQualified, value, fn('QName', stringLiteral(uri), value));
  });
}

/** `xs:QName('p:a')` holds a prefix too. */
function qualifyLiteralQName(node: Ast, resolve: ResolvePrefix): Ast {
  const argument = contentOf(node, 'arguments');
  if (nameOf(node) !== expandedName(XS, 'QName') || argument?.kind !== 'stringConstantExpr') return node;
  const name = childOf(argument, 'value')!.text.trim();
  const uri = resolve(name.slice(0, Math.max(0, name.indexOf(':'))), 'node');
  return fn('QName', stringLiteral(uri), stringLiteral(name));
}
