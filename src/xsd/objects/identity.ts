// Makes filled values true to xs:ID, xs:IDREF, xs:unique, xs:key and xs:keyref.
import type { IdentityConstraint, Steps } from '../model/components';
import { localNameOf } from '../../xml/qname';
import type { OutputElement, OutputValue } from './output';
import { sampleTexts } from './values/sampleTexts';
import { refuse, type Writing } from './writing';

type Row = readonly OutputValue[];

/** Whether a key makes an attribute or a child of an element with this local name required. */
export function isKeyField(keys: readonly IdentityConstraint[], localName: string, step: string): boolean {
  return keys.some(
    ({ selector, fields }) =>
      selector.some((steps) => [localName, '*'].includes(steps.at(-1)!)) &&
      fields.some(([steps]) => steps?.length === 1 && steps[0] === step),
  );
}

/** Changes free values until the constraints hold. Gives the filled IDREFs that have no ID to refer to. */
export function settleIdentities(root: OutputElement, writing: Writing): OutputValue[] {
  const elements = descendantsOf(root);
  const keys = new Map<string, Row[]>();
  // From the inside out, since a keyref may refer to a key of a descendant.
  for (const element of elements.toReversed()) {
    const constraints = element.constraints ?? [];
    for (const constraint of constraints.filter(({ kind }) => kind !== 'keyref')) {
      keys.set(constraint.key, rowsOf(element, constraint));
      makeDistinct(keys.get(constraint.key)!, writing);
    }
    for (const constraint of constraints.filter(({ kind }) => kind === 'keyref')) {
      for (const row of rowsOf(element, constraint))
        if (!refer(row, keys.get(constraint.key) ?? []))
          refuse(writing, row[0]!.path, `it must refer to a value of the key ${constraint.key}`);
    }
  }
  const values = elements.flatMap(({ attributes, value }) => (value ? [...attributes, value] : attributes));
  const ids = values.filter(({ type }) => type.builtIn === 'ID').map((id) => [id]);
  makeDistinct(ids, writing);
  const references = values.filter(({ type, isFree }) => isFree && (type.item ?? type).builtIn === 'IDREF');
  return references.filter((reference) => !refer([reference], ids));
}

function makeDistinct(rows: readonly Row[], writing: Writing): void {
  const seen = new Set<string>();
  const samples = new Map<string, Iterator<string, undefined>>();
  const freeIn = (row: Row): OutputValue | undefined => row.find(({ isFree }) => isFree);
  const textOf = (row: Row): string => row.map(({ text }) => text).join('\0');
  // What the test gave comes first, because it cannot give way.
  for (const row of [...rows.filter((row) => !freeIn(row)), ...rows.filter(freeIn)]) {
    const free = freeIn(row);
    while (seen.has(textOf(row))) {
      if (free && !samples.has(free.name))
        samples.set(free.name, sampleTexts(free.type, localNameOf(free.name)));
      const next = free && samples.get(free.name)!.next().value;
      if (next === undefined) {
        const problem = free
          ? 'no further valid value could be found for it. Give one'
          : 'an earlier one has the same value';
        refuse(writing, (free ?? row[0]!).path, `it must be unique, and ${problem}`);
        break;
      }
      free!.text = next;
    }
    seen.add(textOf(row));
  }
}

/** Points the free values of a row at the first target that agrees with its other values. */
function refer(row: Row, targets: readonly Row[]): boolean {
  const target = targets.find((other) =>
    row.every(({ text, isFree }, index) => isFree || text === other[index]?.text),
  );
  if (target) row.forEach((value, index) => (value.text = target[index]!.text));
  return target !== undefined;
}

/** The values of the fields, for each selected element that has all of them. */
function rowsOf(scope: OutputElement, { selector, fields }: IdentityConstraint): Row[] {
  const selected = new Set(selector.flatMap((steps) => follow(scope, steps)));
  return [...selected]
    .map((element) =>
      fields.flatMap((paths) => paths.flatMap((steps) => valuesAt(element, steps)).slice(0, 1)),
    )
    .filter((row) => row.length === fields.length);
}

function valuesAt(start: OutputElement, steps: Steps): OutputValue[] {
  const last = steps.at(-1);
  if (!last?.startsWith('@')) return follow(start, steps).flatMap(({ value }) => value ?? []);
  return follow(start, steps.slice(0, -1)).flatMap(({ attributes }) =>
    attributes.filter(({ name }) => isCalled(name, last.slice(1))),
  );
}

function follow(start: OutputElement, steps: Steps): OutputElement[] {
  return steps.reduce(
    (elements, step) =>
      elements.flatMap((element) =>
        step === '' ? descendantsOf(element) : childrenOf(element).filter(({ name }) => isCalled(name, step)),
      ),
    [start],
  );
}

function isCalled(name: string, step: string): boolean {
  return step === '*' || step === localNameOf(name);
}

function childrenOf({ children }: OutputElement): OutputElement[] {
  return children.filter((child) => typeof child !== 'string');
}

/** The element and all inside it, in document order. */
function descendantsOf(element: OutputElement, found: OutputElement[] = []): OutputElement[] {
  found.push(element);
  for (const child of childrenOf(element)) descendantsOf(child, found);
  return found;
}
