import { indent, listSome, plural } from '../../../base/text';
import { runner } from '../../../lifecycle/runner';
import { closestOf, compare, mistakeOf, treeOf } from '../patterns/match';
import type { Pattern } from '../patterns/pattern';
import { summaryOf, type RecordedRequest } from '../record/RecordedRequest';
import type { ServiceState } from './state';

const LISTED = 10;

/** Requests with their numbers in `all`, counted from 1. */
export function listRequests(
  shown: readonly RecordedRequest[],
  all: readonly RecordedRequest[] = shown,
): string {
  return indent(listSome(shown, LISTED, (request) => `${all.indexOf(request) + 1}. ${summaryOf(request)}`));
}

/** How many of `requests` matched, and what kept the closest of the others from matching. */
export function explainMatches(
  service: ServiceState,
  pattern: Pattern,
  requests: readonly RecordedRequest[],
  matched: readonly RecordedRequest[],
  wantsMore: boolean,
): string {
  if (requests.length === 0) return explainSilence(service);
  const total = `${plural(requests.length, 'request')} to ${service.url}`;
  const closest = wantsMore ? explainClosest(pattern, requests, matched) : undefined;
  if (matched.length > 0) {
    const list = `${matched.length} of ${total} matched:\n${listRequests(matched, requests)}`;
    return `${list}${closest ? `\nClosest of the others, ${closest}` : ''}${notesOn(service)}`;
  }
  const headline =
    requests.length === 1 ? `The only request to ${service.url} did not match.` : `None of ${total} matched.`;
  return `${headline}${closest ? ` Closest, ${closest}` : ''}\nReceived:\n${listRequests(requests)}${notesOn(service)}`;
}

export function explainSilence(service: ServiceState): string {
  const isFetchMocked = typeof fetch === 'function' && '_isMockFunction' in fetch;
  const mocked = isFetchMocked
    ? `\nThe global fetch is a ${runner().name} mock, which may have taken the requests.`
    : '';
  return `No request reached ${service.url}.${notesOn(service)}${mocked}`;
}

export function explainClosest(
  pattern: Pattern,
  requests: readonly RecordedRequest[],
  except: readonly RecordedRequest[],
): string | undefined {
  const excepted = new Set(except);
  const others = requests.filter((request) => !excepted.has(request));
  if (others.length === 0) return undefined;
  const { closest, comparison } = closestOf(others, (request) => compare(pattern, request));
  return `request ${requests.indexOf(closest) + 1}:\n${indent(treeOf(comparison))}`;
}

/** The reason to think that none of `requests` matches only by mistake. */
export function mistakeAbout(
  service: ServiceState,
  pattern: Pattern,
  requests: readonly RecordedRequest[],
): string | undefined {
  return service.requests.isShadowed ? SHADOWED : mistakeOf(pattern, requests);
}

const SHADOWED =
  'A newer mockService for the same URL took the requests. Add the stubs to one service, and assert on that.';

/** Where requests went that the log lacks. */
function notesOn({ requests: { uncounted, isShadowed } }: ServiceState): string {
  const notes = [...uncounted].slice(-3).map((kind) => `\nNot counted: ${kind}.`);
  return notes.join('') + (isShadowed ? `\n${SHADOWED}` : '');
}
