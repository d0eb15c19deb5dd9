// `fn:format-number`, with the default decimal format.
import { Decimal, decimalOf, doubleOf, isLong } from '../atomic/numbers';
import { XPathError } from '../errors';
import type { Item } from '../items/Item';
import { badPicture, grouped } from './formatInteger';

interface Picture {
  readonly prefix: string;
  readonly whole: string;
  readonly fraction: string;
  readonly exponent: string | undefined;
  readonly suffix: string;
}

const SHAPE = /^([^\d#.,]*)([\d#,]*)(?:\.([\d#,]*))?(?:e(\d+))?([^\d#.,]*)$/;

function readPicture(text: string, all: string): Picture {
  const [, prefix = '', whole = '', fraction = '', exponent, suffix = ''] = SHAPE.exec(text) ?? [];
  const scales = text.match(/[%‰]/g)?.length ?? 0;
  const rules: [isBroken: boolean, problem: string][] = [
    [!/[\d#]/.test(whole + fraction), 'it needs one run of 0 and #, with at most one point in it'],
    [/,,|,$/.test(whole) || /,,|^,/.test(fraction), 'a comma must stand between digits'],
    [/\d.*#/.test(whole) || /#.*\d/.test(fraction), 'each # must be farther from the point than each 0'],
    [scales > (exponent ? 0 : 1), 'it can have only one of %, ‰ and an exponent'],
  ];
  const [, problem] = rules.find(([isBroken]) => isBroken) ?? [];
  if (problem) throw badPicture('FODF1310', all, problem);
  return { prefix, whole, fraction, exponent, suffix };
}

const count = (pattern: string, signs: RegExp): number => pattern.match(signs)?.length ?? 0;

function digitsOf(value: Decimal, { whole, fraction, exponent }: Picture): string {
  const scaling = count(whole, /\d/g);
  let [leastWhole, leastFraction, mostFraction] = [
    scaling,
    count(fraction, /\d/g),
    count(fraction, /[\d#]/g),
  ];
  // These make sure that some digit is written.
  if (leastWhole === 0 && mostFraction === 0) {
    if (exponent) leastFraction = mostFraction = 1;
    else leastWhole = 1;
  }
  if (exponent && leastWhole === 0 && whole.includes('#')) leastWhole = 1;
  if (leastWhole === 0 && leastFraction === 0) leastFraction = 1;

  const power = exponent && !value.eq(0) ? value.e + 1 - scaling : 0;
  const [before, after = ''] = value
    .times(`1e${-power}`)
    .round(mostFraction, Decimal.roundHalfEven)
    .toFixed()
    .split('.');
  const reversed = [...after.padEnd(leastFraction, '0')].reverse().join('');
  const decimals = [...grouped(reversed, [...fraction].reverse(), false)].reverse().join('');
  const scale = exponent
    ? `e${power < 0 ? '-' : ''}${String(Math.abs(power)).padStart(exponent.length, '0')}`
    : '';
  return (
    grouped(before!.replace(/^0/, '').padStart(leastWhole, '0'), [...whole]) +
    (decimals && `.${decimals}`) +
    scale
  );
}

export function formatNumber(item: Item | null, text: string, format?: string | null): string {
  if (typeof format === 'string') {
    throw new XPathError(
      'FODF1280',
      `There is no decimal format "${format}". To change the separators, use translate().`,
    );
  }
  const [positive, negative, extra] = text.split(';').map((part) => readPicture(part, text));
  if (extra) throw badPicture('FODF1310', text, 'it can have only one semicolon');
  const number = item ? doubleOf(item) : NaN;
  if (Number.isNaN(number)) return 'NaN';
  const isNegative = number < 0 || Object.is(number, -0);
  const picture = isNegative ? (negative ?? { ...positive!, prefix: `-${positive!.prefix}` }) : positive!;
  const { prefix, suffix } = picture;
  const scale = (prefix + suffix).includes('%') ? 100 : (prefix + suffix).includes('‰') ? 1000 : 1;
  if (!isLong(item!) && !Number.isFinite(number * scale)) return `${prefix}Infinity${suffix}`;
  return prefix + digitsOf(decimalOf(item!).abs().times(scale), picture) + suffix;
}
