import { print } from '../base/print';
import { DIALECTS } from './dialects';
import { allValuesOf, sortedSet } from './fields';
import { allowedValues, type FieldSyntax } from './fieldSyntax';
import { parseRange } from './parseRange';
import { parseRelativeDay } from './parseRelativeDay';
import { type RelativeDay, spellRelativeDay } from './relativeDays';
import { joinWords } from './words';

export interface ParsedField {
  readonly values: number[];
  readonly relativeDays: RelativeDay[];
}

type Item = (number | RelativeDay)[];

/** One field of an expression, or a sentence on what is wrong with it. */
export function parseField(text: string, syntax: FieldSyntax): ParsedField | string {
  const items = text.split(',');
  const all: Item = [];
  for (const item of items) {
    let parsed = parseItem(item, syntax, items.length > 1);
    if (syntax.dialect.refusesOverlaps && typeof parsed !== 'string' && overlap(parsed, all))
      parsed = `repeats an earlier value of the list, which ${syntax.dialect.name} refuses`;
    if (typeof parsed === 'string') {
      const fault = item === '' ? `${print(text, 40)} has an empty item` : `${print(item, 40)} ${parsed}`;
      return `In the ${syntax.label} field, ${fault}. Allowed values: ${allowedValues(syntax)}.`;
    }
    all.push(...parsed);
  }
  return {
    values: sortedSet(all.filter((value) => typeof value === 'number')),
    relativeDays: all.filter((value) => typeof value !== 'number'),
  };
}

function overlap(a: Item, b: Item): boolean {
  const spell = (value: Item[number]): unknown =>
    typeof value === 'number' ? value : spellRelativeDay(value);
  const known = new Set(b.map(spell));
  return a.some((value) => known.has(spell(value)));
}

function parseItem(written: string, syntax: FieldSyntax, inList: boolean): Item | string {
  const { field, dialect } = syntax;
  const item = (dialect.questionMark === 'wherever * is' ? written.replace('?', '*') : written).toUpperCase();
  if (item === '?') {
    if (dialect.questionMark === 'no') return 'belongs to Quartz, Spring and AWS: write *';
    if (!field.startsWith('days')) return 'is only for the two day fields';
    return inList ? 'cannot be part of a list' : allValuesOf(field);
  }

  const relative = parseRelativeDay(item, syntax);
  if (relative === undefined) return parseRange(item, syntax);
  if (typeof relative === 'string') return relative;

  const rules = dialect.relativeDays;
  if (!rules?.forms.includes(relative.form)) {
    const takers = Object.values(DIALECTS).filter(({ relativeDays }) =>
      relativeDays?.forms.includes(relative.form),
    );
    return `uses L, W or # in a form that only ${joinWords(takers.map(({ name }) => name))} can read`;
  }
  if (inList && rules.alone.includes(relative.form)) return 'cannot be part of a list';
  // A weekday's name may be in any case.
  if (rules.upperCaseIn.includes(field) && /[lw]/.test(written.replace(/^[a-z]{3}/i, '')))
    return 'must be in upper case';
  return relative.days;
}
