/** A piece of a body, and what it is, for the page to colour. */
export type Token = readonly [
  kind: 'tag' | 'name' | 'string' | 'literal' | 'comment' | 'plain',
  text: string,
];

/** Deeper levels are indented no further, or a small body could become a huge one. */
const MAX_INDENT = 30;

export function lineBreak(depth: number): Token {
  return ['plain', `\n${'  '.repeat(Math.max(0, Math.min(depth, MAX_INDENT)))}`];
}
