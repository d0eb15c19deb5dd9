// Tells masking which rules hold for the running test, and which messages hold its secrets.
import { fileState } from '../base/fileState';
import { eventLog } from '../events/eventLog';
import { FILE_ID } from '../events/format';
import { createMasker, followTests, type HttpMessage, type Masker, type Rules } from '../masking';
import { configurationOf } from './config';
import { currentScope, lifecycle, type Scope } from './scope';

/** Gives the secret values of one message. */
export type Secrets = () => readonly string[];
type Source = () => Iterable<Secrets>;

/** A message is searched only when a text is masked, unless keeping it until then would take much memory. */
const MAX_UNSEARCHED = 100;
const MAX_UNSEARCHED_BYTES = 10_000;

const state = fileState('secrets', () => ({
  openedService: false,
  /** The errors of tests that turned masking off. They pass here again when the file ends. */
  shown: new Set<unknown>(),
  sources: new Set<Source>(),
  /** What the sources may no longer list. */
  remembered: new WeakMap<Scope, Set<Secrets>>(),
  earlierTests: { masker: undefined as Masker | undefined, unsearched: new Set<Secrets>() },
}));

const runningTest = { rules: () => configurationOf(), secrets: () => secretsIn(currentScope()) };

/** `configure` calls this with the options that it was given. */
export function applyMasking(scope: Scope, { redact = [], mask }: Rules): void {
  if (redact.length === 0 && mask === undefined) return;
  followTests(runningTest);
  eventLog()?.write({
    type: 'redact',
    id: scope.attempt?.id ?? FILE_ID,
    mask,
    names: redact.filter((rule) => typeof rule === 'string'),
    patterns: redact.filter((rule) => typeof rule !== 'string').map(({ source, flags }) => [source, flags]),
  });
}

/** Masks the secrets that `source` lists, and returns the function to call when its service has ended. */
export function watchSecrets(source: Source): () => void {
  followTests(runningTest);
  state().openedService = true;
  state().sources.add(source);
  return () => {
    // A test can close its service and fail afterwards.
    if (!currentScope().cleaningUp) rememberSecrets();
    state().sources.delete(source);
  };
}

/** The secrets of a message of `size` bytes, by the rules that hold now. */
export function secretsOf(message: (() => HttpMessage) | undefined, size: number): Secrets {
  const rules = configurationOf();
  let found: string[] | undefined;
  const search: Secrets = () => {
    found ??= createMasker(rules).secretsOf(message!());
    message = undefined;
    return found;
  };
  if (size > MAX_UNSEARCHED_BYTES) search();
  return search;
}

/** Keeps what the sources list now for the rest of the test, because they are about to forget it. */
export function rememberSecrets(scope: Scope = currentScope()): void {
  const { sources, remembered } = state();
  if (sources.size === 0) return;
  const keeper = scope.kind === 'test' ? scope : lifecycle().file;
  const kept = remembered.get(keeper) ?? new Set();
  for (const source of sources) for (const secrets of source()) kept.add(secrets);
  remembered.set(keeper, kept.size > MAX_UNSEARCHED ? searched(kept) : kept);
}

function searched(messages: Set<Secrets>): Set<Secrets> {
  const values = [...new Set([...messages].flatMap((search) => search()))];
  return new Set([() => values]);
}

/** Keeps the secrets of a test that has ended, unless they may be secret only by that test's own rules. */
export function passOnSecrets(test: Scope): void {
  const { remembered, earlierTests } = state();
  const kept = remembered.get(test);
  if (!kept) return;
  const ruleCount = (scope: Scope): number => configurationOf(scope).redact?.length ?? 0;
  if (ruleCount(test) > ruleCount(lifecycle().file)) return void remembered.set(test, searched(kept));
  for (const secrets of kept) earlierTests.unsearched.add(secrets);
  if (earlierTests.unsearched.size > MAX_UNSEARCHED) earlierMasker();
}

/**
 * Masks an error before the runner prints it. It takes in the secrets of earlier tests, which `maskSecrets` must
 * not: its text can end up in a snapshot, and that may not depend on which tests ran before.
 */
export function maskFailure(thrown: unknown, scope: Scope): unknown {
  const rules = configurationOf(scope);
  const { openedService, shown } = state();
  if (rules.mask === false) shown.add(thrown);
  if (shown.has(thrown) || (!openedService && !rules.redact?.length)) return thrown;
  return createMasker(rules, earlierMasker()).learn(secretsIn(scope)).error(thrown);
}

function earlierMasker(): Masker {
  const { earlierTests } = state();
  const masker = (earlierTests.masker ??= createMasker({}));
  for (const search of earlierTests.unsearched) masker.learn(search());
  earlierTests.unsearched.clear();
  return masker;
}

function* secretsIn(scope: Scope): Iterable<string> {
  const { sources, remembered } = state();
  const listed = Array.from(sources, (source) => source());
  for (const list of [remembered.get(scope), remembered.get(lifecycle().file), ...listed]) {
    for (const search of list ?? []) yield* search();
  }
}
