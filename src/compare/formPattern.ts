// The canonical form of expected XML, with a gap at each value that has a placeholder.
import { ATTRIBUTE, CONTENT, END, START, TEXT } from './canonicalForm';
import type { ValueReader } from './toItems';
import { judgePlaceholder, matchesPattern } from './valuePattern';

/** Whether the form of received XML fits. If not, the XML may still be equal. */
export type FormTest = (form: string) => boolean;

const SEPARATOR = new RegExp(`[${START}-${END}]`, 'g');

/** Gives nothing if a placeholder is anywhere but in an attribute or in the whole content of an element. */
export function formTest(form: string, marker: RegExp, read: ValueReader): FormTest | undefined {
  const literals: string[] = [];
  const gaps: ReturnType<ValueReader>[] = [];
  let at = 0;
  for (const { index } of form.matchAll(marker)) {
    if (index < at) continue;
    let start = index;
    while (form[start - 1]! > END) start--;
    const end = endOfValue(form, index);
    const around = form[start - 1]! + form[end]!;
    if (![CONTENT + END, TEXT + ATTRIBUTE, TEXT + CONTENT].includes(around)) return undefined;
    literals.push(form.slice(at, start));
    gaps.push(read(form.slice(start, end)));
    at = end;
  }
  const rest = form.slice(at);
  return (received) => {
    const values = valuesBetween(literals, rest, received);
    return (
      values?.every((value, index) => {
        const gap = gaps[index]!;
        if (typeof gap === 'string') return gap === value;
        return matchesPattern(gap, value, (placeholder, text) => judgePlaceholder(placeholder, text).pass);
      }) ?? false
    );
  };
}

/** The value after each literal, if all the rest of the form is as expected. */
function valuesBetween(literals: readonly string[], rest: string, form: string): string[] | undefined {
  const values: string[] = [];
  let at = 0;
  for (const literal of literals) {
    const start = at + literal.length;
    if (form.slice(at, start) !== literal) return undefined;
    at = endOfValue(form, start);
    values.push(form.slice(start, at));
  }
  return form.slice(at) === rest ? values : undefined;
}

function endOfValue(form: string, from: number): number {
  SEPARATOR.lastIndex = from;
  return SEPARATOR.exec(form)?.index ?? form.length;
}
