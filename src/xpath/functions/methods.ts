import { checkValue } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { expandedName } from '../../xml/qname';
import { NCNAME } from '../names';
import type { FunctionDefinition } from './definition';

type Method = (...args: unknown[]) => unknown;

/** A definition for each method of an object, inherited ones included. */
export function definitionsOfMethods(namespace: string, object: object): FunctionDefinition[] {
  checkValue('defineAll: the namespace', namespace, [
    'a URI',
    (value) => typeof value === 'string' && /^[^{}\s]+$/.test(value),
  ]);
  checkValue('defineAll: the second argument', object, ['an object', (value) => Object(value) === value]);
  const methods = object as Record<string, Method>;
  const isName = new RegExp(`^${NCNAME}$`, 'u');
  const names = methodNames(object).filter((name) => isName.test(name));
  if (names.length === 0) throw new UsageError('defineAll: the object has no methods.');
  return names.map((name) => ({
    name: expandedName(namespace, hyphenate(name)),
    minArgs: methods[name]!.length,
    maxArgs: takesMore(methods[name]!) ? Infinity : methods[name]!.length,
    // Read at each call, so that a later `jest.spyOn` takes effect.
    call: (...args: unknown[]) => methods[name]!(...args),
  }));
}

function methodNames(object: object): string[] {
  const names = new Set<string>();
  for (let holder: object | null = object; holder; holder = Object.getPrototypeOf(holder) as object | null) {
    // The prototypes of all objects and of all functions, from whichever realm.
    if (Object.hasOwn(holder, 'isPrototypeOf') || (typeof holder === 'function' && holder.name === ''))
      continue;
    for (const name of Object.getOwnPropertyNames(holder)) {
      // An accessor of an ES module's exports is enumerable; one of a class is not, and is left unread.
      const { value, enumerable } = Object.getOwnPropertyDescriptor(holder, name)!;
      const member: unknown = enumerable ? Reflect.get(object, name) : value;
      if (name !== 'constructor' && typeof member === 'function') names.add(name);
    }
  }
  return [...names];
}

/** `parseXMLText` becomes `parse-xml-text`. */
function hyphenate(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-').toLowerCase();
}

/** `length` counts neither defaults nor a rest parameter. */
function takesMore(method: Method): boolean {
  const source = Function.prototype.toString.call(method);
  const [parameters = ''] = source.split(/\)|=>/, 1);
  return /\.\.\.|=/.test(parameters) || /\barguments\b|\[native code\]/.test(source);
}
