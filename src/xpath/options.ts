import { anObject, aStringMap, checkOptions, type OptionRule } from '../base/checkOptions';
import { isPlainObject } from '../base/kinds';
import { isFunctionLibrary, type FunctionLibrary } from './functions/FunctionLibrary';

export interface XPathOptions {
  /** Prefixes, ahead of those from `configure` and the document. The key `''` is for unprefixed elements. */
  namespaces?: Record<string, string>;
  /** External variables, by `name`, `prefix:name` or `Q{uri}name`. */
  variables?: Record<string, unknown>;
  functions?: FunctionLibrary;
}

const XPATH_OPTIONS: Record<string, OptionRule> = {
  namespaces: aStringMap,
  variables: anObject,
  functions: ['a FunctionLibrary', isFunctionLibrary],
};

/** Whether a value in another argument's place looks like the options. */
export function areOptions(value: unknown): boolean {
  const keys = isPlainObject(value) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every((key) => Object.hasOwn(XPATH_OPTIONS, key));
}

const { getPrototypeOf } = Object;
const PLAIN = Object.prototype;

export function checkXPathOptions(owner: string, options: XPathOptions | undefined): void {
  if (options !== undefined && !areUsual(options)) checkOptions(owner, options, XPATH_OPTIONS);
}

/** The full check looks up globals, which inside Jest's sandbox takes a third as long as a short evaluation. */
function areUsual(options: XPathOptions): boolean {
  const isPlain = (value: unknown): boolean =>
    value === undefined || (value !== null && getPrototypeOf(value) === PLAIN);
  if (!isPlain(options)) return false;
  const { namespaces, variables, functions } = options;
  for (const key in options)
    if (key !== 'namespaces' && key !== 'variables' && key !== 'functions') return false;
  for (const prefix in namespaces) if (typeof namespaces[prefix] !== 'string') return false;
  return (
    isPlain(namespaces) && isPlain(variables) && (functions === undefined || isFunctionLibrary(functions))
  );
}
