import { print } from '../base/print';
import { type FieldSyntax, normalise, readValue } from './fieldSyntax';

/** The values of one upper-case list item such as `5`, `*`, `MON-FRI` or `10-40/5`; or what is wrong with it. */
export function parseRange(item: string, syntax: FieldSyntax): number[] | string {
  const parts = /^(?:(\*)|(\w+)(?:-(\w+))?)?(?:\/(\d+))?$/.exec(item);
  if (!parts || item === '') return 'is not a value, a range or a step';
  const [, star, first, last, stepText] = parts;
  const { field, dialect, min, max } = syntax;

  const unknown = [first, last].find((text) => text !== undefined && readValue(text, syntax) === undefined);
  if (unknown !== undefined) {
    const fault = /^\d+$/.test(unknown) ? 'is out of range' : 'is not a known value';
    return unknown === item ? fault : `has ${print(unknown, 40)}, which ${fault}`;
  }
  const step = Number(stepText ?? 1);
  const size = field === 'daysOfWeek' ? 7 : max - min + 1;
  let from = first === undefined ? syntax.star : readValue(first, syntax)!;
  let to = last === undefined ? (star || stepText ? max : from) : readValue(last, syntax)!;

  if (step === 0) return 'has a step of zero';
  if (stepText && last === undefined) {
    if (!star && !dialect.stepAfter.includes(first === undefined ? 'nothing' : 'value')) {
      return `has a step without a range: write ${first === undefined ? '*' : `${from}-${max}`}/${step}`;
    }
    if (dialect.greatestStep === 'the greatest value, unless after a range' && step > max)
      return `has a step greater than ${max}`;
  }
  if (dialect.greatestStep === 'the number of values' && step > size)
    return `has a step greater than ${size}`;
  if (!dialect.namesAsNumbers && first !== undefined) {
    if (last !== undefined && isName(first) !== isName(last)) return 'mixes a name and a number';
    if (stepText && isName(first))
      return `has a step after a name, which ${dialect.name} may ignore: use numbers`;
  }

  // Where SUN is 7, it still opens the week at the start of a range.
  if (field === 'daysOfWeek' && last !== undefined && from === 7 && dialect.weekdays.SUN === 7) from = 0;
  if (last === 'SUN' && first !== 'SUN') to = dialect.weekdays.closingSUN ?? to;
  if (from > to) {
    if (!dialect.wrapAround || field === 'years') return `runs backwards${forwardSpelling(from, to, syntax)}`;
    to += size;
  }
  const values = [];
  for (let value = from; value <= to; value += step) {
    values.push(normalise(value > max ? value - size : value, syntax));
  }
  return values;
}

function isName(text: string): boolean {
  return !/^\d/.test(text);
}

function forwardSpelling(from: number, to: number, { field, min, max }: FieldSyntax): string {
  if (field === 'years') return '';
  const range = (start: number, end: number): string => (start === end ? `${start}` : `${start}-${end}`);
  const endsOnSunday = field === 'daysOfWeek' && to === 0;
  return `: to wrap around, write ${range(from, max)}${endsOnSunday ? '' : `,${range(min, to)}`}`;
}
