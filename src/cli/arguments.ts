import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, SubjectError, UsageError } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export const IMPORT_OPTION = { import: { type: 'string', multiple: true } } as const;

export const IMPORT_HELP =
  '  --import <location>=<file>  A local copy of what the WSDL imports from the network. Repeat it for each.';

/** The options, the WSDL, and at most `more` arguments after it. */
export function readArguments<T extends Options>(
  command: string,
  args: string[],
  options: T,
  more: number,
): Parsed<T> {
  const refuse = (problem: string): never => {
    throw new UsageError(`${problem} See jest-wiretap ${command} --help.`);
  };
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option' || Object.hasOwn(options, token.name)) continue;
    refuse(
      `Unknown option ${token.rawName}.${didYouMean(
        token.rawName,
        Object.keys(options).map((name) => `--${name}`),
      )}`,
    );
  }
  let parsed: Parsed<T>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    return refuse(`${messageOf(error).split('\n', 1)[0]!.replace(/\.$/, '')}.`);
  }
  const { positionals } = parsed;
  if (positionals.length === 0) refuse('Name a WSDL file.');
  if (positionals.length > 1 + more) refuse(`Unexpected argument ${print(positionals[1 + more])}.`);
  return parsed;
}

export function importsIn(pairs: readonly string[] = []): Record<string, string> {
  const entries = pairs.map((pair) => {
    // A location may have a query, as in `?xsd=1`.
    const [, location, file] = /^(.+)=([^=]+)$/s.exec(pair) ?? [];
    if (location === undefined)
      throw new UsageError(`--import takes <location>=<file>, but it got ${print(pair)}.`);
    return [location, file!] as const;
  });
  return Object.fromEntries(entries);
}

/** Opens a WSDL or its server. What goes wrong is told in terms of the command's options, not a service's. */
export async function opening<T>(open: () => T | Promise<T>): Promise<T> {
  try {
    return await open();
  } catch (error) {
    const asOptions = (_: string, entries: string): string =>
      Array.from(
        entries.matchAll(/("(?:[^"\\]|\\.)*"): '/g),
        ([, location]) => `--import ${location}=path/to/the/copy`,
      ).join('\n  ');
    const message = messageOf(error)
      .replace(/wsdlImports: \{(.*)\}/s, asOptions)
      .replace("the service's options", "the command's options")
      .replaceAll('"wsdlImports"', '--import')
      .replace(/^"wsdl"/, 'The WSDL argument')
      .replace('{ validate: false }', '--no-validate')
      .replace(/^mockServer(?::| )\s*/, '');
    throw new SubjectError(message, { cause: error });
  }
}
