#!/usr/bin/env node
import { isSubjectError, isUsageError, messageOf, UsageError } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { merge, MERGE_HELP } from './merge';
import { sample, SAMPLE_HELP } from './sample';
import { serve, SERVE_HELP } from './serve';
import { printError, printLine } from './terminal';

interface Command {
  readonly help: string;
  run(args: string[]): void | Promise<void>;
}

const COMMANDS = new Map<string, Command>([
  ['serve', { help: SERVE_HELP, run: serve }],
  ['sample', { help: SAMPLE_HELP, run: sample }],
  ['merge', { help: MERGE_HELP, run: merge }],
]);

const HELP = [
  'Usage:',
  ...Array.from(COMMANDS.values(), ({ help }) => `  ${help.split('\n', 1)[0]}`),
  '',
  'serve answers as the service of a WSDL would, sample prints its messages, and merge joins JSON reports.',
  'For the options of a command: jest-wiretap <command> --help',
].join('\n');

async function main([name, ...args]: string[]): Promise<void> {
  const isHelp = (arg: string | undefined): boolean => arg === '--help' || arg === '-h';
  if (isHelp(name) || name === 'help') return printLine(COMMANDS.get(args[0] ?? '')?.help ?? HELP);
  if (name === '--version')
    return printLine((require('jest-wiretap/package.json') as { version: string }).version);
  if (name === undefined) throw new UsageError(`Name a command.\n\n${HELP}`);
  const command = COMMANDS.get(name);
  if (!command)
    throw new UsageError(`Unknown command ${print(name)}.${didYouMean(name, COMMANDS.keys())}\n\n${HELP}`);
  return args.some(isHelp) ? printLine(command.help) : command.run(args);
}

// A reader that has had enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

main(process.argv.slice(2)).catch((error: unknown) => {
  printError(messageOf(error));
  process.exitCode = isUsageError(error) && !isSubjectError(error) ? 2 : 1;
});
