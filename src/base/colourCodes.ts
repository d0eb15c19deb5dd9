// eslint-disable-next-line no-control-regex
export const COLOUR_CODE = /\u001b\[[\d;]*m/g;

export function stripColours(text: string): string {
  return text.replace(COLOUR_CODE, '');
}
