import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, SubjectError, UsageError } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export const IMPORT_OPTION = { import: { type: 'string', multiple: true } } as const;

export const IMPORT_HELP =
  '  --import <location>=<file>  A local copy of what the WSDL imports from the network. Repeat it for each.';

export function parseOptions<T extends Options>(command: string, args: string[], options: T): Parsed<T> {
  const known = Object.keys(options).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option' && !Object.hasOwn(options, token.name))
      throw mistake(command, `Unknown option ${token.rawName}.${didYouMean(token.rawName, known)}`);
  }
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw mistake(command, `${messageOf(error).split('\n', 1)[0]!.replace(/\.$/, '')}.`);
  }
}

/** The options, a WSDL, and at most `more` arguments after it. */
export function readArguments<T extends Options>(
  command: string,
  args: string[],
  options: T,
  more: number,
): Parsed<T> {
  const parsed = parseOptions(command, args, options);
  const [wsdl, ...others] = parsed.positionals;
  if (wsdl === undefined) throw mistake(command, 'Name a WSDL file.');
  if (others.length > more) throw mistake(command, `Unexpected argument ${print(others[more])}.`);
  return parsed;
}

function mistake(command: string, problem: string): UsageError {
  return new UsageError(`${problem} See jest-wiretap ${command} --help.`);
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
      .replace('"port"', '--port')
      .replace('{ validate: false }', '--no-validate')
      .replace(/^mockServer(?::| )\s*/, '');
    throw new SubjectError(message, { cause: error });
  }
}
