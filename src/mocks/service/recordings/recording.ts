import { existsSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { checkOptions, checkValue, oneOf, aFile } from '../../../base/checkOptions';
import { UsageError } from '../../../base/errors';
import { isPlainObject } from '../../../base/kinds';
import { clip, indent, listSome } from '../../../base/text';
import { configurationOf } from '../../../lifecycle/config';
import { placesOf } from '../../../lifecycle/placesOf';
import { runner } from '../../../lifecycle/runner';
import { currentScope, type Scope } from '../../../lifecycle/scope';
import type { Fallback } from '../core/fallback';
import { ifReadable } from '../record/BodyReader';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { EntryIndex, keyOf } from './EntryIndex';
import { nameOf, type HarEntry } from './har';
import { setAsideIfDamaged } from './harFile';
import { readIgnoreRules } from './ignoreRules';
import { type RecordingOptions } from './options';
import { Player } from './Player';
import { replay } from './readEntry';
import { Recorder } from './Recorder';
import { requestValues, type Values } from './requestValues';

const HOW_TO_RECORD = 'To record it from the real service, run the test with WIRETAP_RECORD=missing.';

/** How far one test has come through the replies to one request. With no `entries`, it is recording them. */
interface Turn {
  readonly entries?: readonly HarEntry[];
  next: number;
}

/** `ownUrl` is that of a `mockService`, which is also the real service's. */
export function openRecording(
  owner: string,
  options: RecordingOptions,
  ownUrl: string | undefined,
): Fallback {
  const { path, ignore } = readRecordingOption(owner, options.recording!);
  const upstream = options.upstream === undefined ? undefined : new URL(options.upstream);
  const origin = upstream?.origin ?? (ownUrl && new URL(ownUrl).origin);
  const mode = recordingMode(owner, origin);
  if (mode === 'all') setAsideIfDamaged(path);
  const rules = readIgnoreRules(`${owner}: the option "ignore"`, ignore);
  const key = JSON.stringify([path, ignore, origin, !upstream, configurationOf().namespaces]);
  const player = new Player({ path, rules, origin, hasUpstream: !!upstream, key });
  const recorder = new Recorder(path, player);
  const turns = new WeakMap<Scope, Map<string, Turn>>();
  const serviceScope = currentScope();
  const testFile = runner().testFile();
  const fileName = testFile ? relative(dirname(path), testFile).replaceAll('\\', '/') : '';

  const realUrlOf = (request: RecordedRequest): URL => {
    const url = new URL(request.url);
    if (!upstream) return ownUrl ? new URL(`${origin}${url.pathname}${url.search}`) : url;
    const base = request.path === '/' ? upstream.href : upstream.href.replace(/\/$/, '') + request.path;
    return new URL(base + url.search);
  };
  const valuesOf = (request: RecordedRequest): Values =>
    requestValues(request.method, realUrlOf(request), contentOf(request), rules);
  const placeOf = (entry: HarEntry): string => nameOf(entry, player.entries!.indexOf(entry));

  return {
    name: `the recording ${basename(path)}`,
    adviceOnBreach: 'If the service has changed since it was recorded, run the test with WIRETAP_RECORD=all.',
    answer(request, testScope) {
      // A hook's requests belong to its block, which a filtered run may skip while it runs others.
      const sender = testScope ?? (currentScope().kind === 'suite' ? currentScope() : serviceScope);
      const test = [fileName, sender.title].filter(Boolean).join(' › ');
      const values = valuesOf(request);
      const own = turns.get(sender) ?? new Map<string, Turn>();
      turns.set(sender, own);
      const key = keyOf(values);
      if (!own.has(key)) {
        if (mode === 'missing') player.reload();
        const found = mode === 'all' ? [] : player.find(values, test);
        // A second try with another password is not answered by the first, which was only just recorded.
        const entries = found.filter((entry) => !recorder.hasRecorded(entry, sender));
        // Requests that differ only in what is masked share their entries, and so their turn.
        const shared = [...own.values()].find(
          (turn) => entries.length > 0 && turn.entries?.[0] === entries[0],
        );
        own.set(key, shared ?? { entries: entries.length > 0 ? entries : undefined, next: 0 });
      }
      const turn = own.get(key)!;
      const entry = turn.entries?.[Math.min(turn.next++, turn.entries.length - 1)];
      if (entry) return replay(entry.response, request, () => `In ${path}, ${placeOf(entry)}`);
      if (!mode) return undefined;
      const isSame = (old: HarEntry): boolean =>
        new EntryIndex([old], () => player.valuesOf(old)).find(values).length > 0;
      return recorder.record({
        request,
        url: realUrlOf(request),
        sender,
        test,
        isSame: mode === 'all' ? isSame : undefined,
      });
    },
    explainMiss(request) {
      if (!player.entries) return `The recording ${path} does not exist.\n${HOW_TO_RECORD}`;
      const closest = player.index().closest(valuesOf(request));
      if (!closest) return `The recording ${path} has no entries.\n${HOW_TO_RECORD}`;
      const document = ifReadable(() => contentOf(request).reader.xml);
      return [
        `No entry of the recording ${path} matches. Closest, ${placeOf(closest.entry)}:`,
        indent(
          listSome(closest.differences, 10, (line) => clip(line, 600)) || 'the elements are in another order',
        ),
        ...(document ? rules.nodesIn(document).pitfalls() : []),
        `${HOW_TO_RECORD} Name a value that changes on every run in { recording: { file, ignore } }.`,
      ].join('\n');
    },
  };
}

function readRecordingOption(
  owner: string,
  given: NonNullable<RecordingOptions['recording']>,
): { path: string; ignore: readonly string[] } {
  const options = (isPlainObject(given) ? given : { file: given }) as {
    file: string | URL;
    ignore?: string[];
  };
  checkOptions(`${owner}({ recording })`, options, {
    file: aFile,
    ignore: [
      'an XPath, a property path or an array of them',
      (value) => [value].flat().every((item) => typeof item === 'string' && item.trim() !== ''),
    ],
  });
  checkValue(`${owner}({ recording }): the option "file"`, options.file, aFile);
  return { path: pathOf(owner, String(options.file)), ignore: [options.ignore ?? []].flat() };
}

/** A new file goes beside the test file. */
function pathOf(owner: string, file: string): string {
  if (/^https?:/i.test(file))
    throw new UsageError(`${owner}: "recording" must name a local file, but it is ${file}.`);
  const places = placesOf(file);
  return places.find((place) => existsSync(place)) ?? places[0]!;
}

function recordingMode(owner: string, origin: string | undefined): 'missing' | 'all' | undefined {
  const mode = process.env.WIRETAP_RECORD || undefined;
  if (mode === undefined) return undefined;
  checkValue('WIRETAP_RECORD', mode, oneOf('missing', 'all'));
  if (origin) return mode as 'missing' | 'all';
  throw new UsageError(`${owner}: to record, it needs the real service's URL in the option "upstream".`);
}
