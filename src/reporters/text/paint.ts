export type Colour = 'red' | 'green' | 'yellow' | 'cyan' | 'dim' | 'bold';
export type Paint = (colour: Colour, text: string) => string;

const CODES = {
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
  dim: [2, 22],
  bold: [1, 22],
};

export const noPaint: Paint = (_, text) => text;

const ansiPaint: Paint = (colour, text) => `\u001b[${CODES[colour][0]}m${text}\u001b[${CODES[colour][1]}m`;

/** `NO_COLOR` comes first; then the command's flags, `FORCE_COLOR` and the terminal. */
export function paintFor({ env, argv, stderr }: NodeJS.Process): Paint {
  const hasFlag = (flag: RegExp): boolean => argv.some((argument) => flag.test(argument));
  if (env.NO_COLOR || hasFlag(/^--(?:no-colors?|colors?=false)$/)) return noPaint;
  if (hasFlag(/^--colors?(?:=true)?$/)) return ansiPaint;
  if (env.FORCE_COLOR !== undefined) return ['0', 'false'].includes(env.FORCE_COLOR) ? noPaint : ansiPaint;
  return stderr.isTTY && env.TERM !== 'dumb' ? ansiPaint : noPaint;
}
