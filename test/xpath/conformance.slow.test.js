// The W3C's test cases for XPath 3.1, from the reference data.
const fs = require('node:fs');
const path = require('node:path');
const { evaluateXPath } = require('jest-wiretap');
const { readSharedCases, sharedData, testWithSharedData } = require('../support/sharedData');

/** These take seconds each, and test only size. */
const HUGE = /\bto\s+\d{7,}|#\d{6}/;

function outcomeOf({ expr, namespaces }, source) {
  const run = (text) => evaluateXPath(text, source, { namespaces });
  const each = `[if (. instance of function(*)) then '' else string(), . instance of xs:boolean, . instance of xs:numeric]`;
  try {
    const items = run(`(${expr}\n) ! ${each}`).map(([text, isBoolean, isNumber]) => ({
      text,
      isBoolean,
      isNumber,
    }));
    return { items, equals: (literal) => run(`(${expr}\n) eq ${literal}`)[0] };
  } catch {
    return {};
  }
}

function meets(expected, outcome) {
  const [[kind, value]] = Object.entries(expected);
  if (kind === 'anyOf') return value.some((part) => meets(part, outcome));
  if (kind === 'allOf') return value.every((part) => meets(part, outcome));
  if (kind === 'error' || !outcome.items) return kind === 'error' && !outcome.items;
  const { items, equals } = outcome;
  const text = items.map((item) => item.text).join(' ');
  const words = (some) =>
    some
      .split(/[ \t\r\n]+/)
      .filter(Boolean)
      .join(' ');
  const only = items.length === 1 ? items[0] : undefined;
  const checks = {
    count: () => items.length === value,
    text: () => text === value,
    words: () => words(text) === words(value),
    boolean: () => only?.isBoolean && text === String(value),
    string: () => only && !only.isBoolean && !only.isNumber && text === value,
    number: () => only?.isNumber && equals(value),
  };
  return Boolean(checks[kind]());
}

testWithSharedData(
  'nearly every case is right, and hardly any has a wrong value',
  () => {
    const documents = JSON.parse(fs.readFileSync(path.join(sharedData, 'qt3/documents.json'), 'utf8'));
    const cases = readSharedCases('qt3/cases.jsonl').filter(({ expr }) => !HUGE.test(expr));
    const wrong = [];
    let missed = 0;
    for (const each of cases) {
      const outcome = outcomeOf(each, documents[each.source]);
      if (meets(each.expect, outcome)) continue;
      missed++;
      const wantsValue = (each.expect.anyOf ?? [each.expect]).some((part) => !('error' in part));
      if (outcome.items && wantsValue) wrong.push(each.name);
    }
    expect(wrong.slice(12)).toEqual([]);
    expect(missed).toBeLessThan(140);
  },
  300_000,
);
