import { parseRegex, type RegexNode } from '../../../xml/regex/parseRegex';
import { seededPicks } from '../seededPicks';

const ATTEMPTS = 2000;
const PLAIN = [...'xX1abcdefghijklmnopqrstuvwyzABCDEFGHIJKLMNOPQRSTUVWYZ234567890'];

const alphabets = new Map<string, string[]>();

/**
 * Texts that match a pattern: the plainest first, then others in a fixed order. They aim at `minLength`, and the
 * caller tests them against whatever else the type demands.
 */
export function* patternSamples(pattern: string, minLength: number): Generator<string> {
  const root = parseRegex(pattern);
  const random = seededPicks();
  yield sampleOf(root, Math.max(minLength, 1), () => 0);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const length = minLength + random(2) * random(2 + Math.floor(attempt / 50));
    yield sampleOf(root, length, random);
  }
}

function sampleOf(root: RegexNode, length: number, pick: (count: number) => number): string {
  // How many characters are still to be added to the fewest that the pattern needs.
  let spare = length - shortest(root);
  const write = (node: RegexNode): string => {
    switch (node.kind) {
      case 'character': {
        const alphabet = node.character === undefined ? alphabetOf(node.source) : [node.character];
        return alphabet[pick(alphabet.length || 1)] ?? '';
      }
      case 'group': {
        const branch = node.branches[pick(node.branches.length)]!;
        spare -= shortestOfAll(branch) - shortest(node);
        return branch.map(write).join('');
      }
      case 'repeat': {
        let text = '';
        for (let count = 0; count < node.min; count++) text += write(node.node);
        const size = shortest(node.node);
        // Now and then a repeat stops early, and leaves the rest to those after it.
        for (let count = node.min; count < Math.min(node.max, node.min + length); count++) {
          if (spare < Math.max(size, 1) || pick(2 * length) === 1) break;
          spare -= size;
          text += write(node.node);
        }
        return text;
      }
      default:
        return '';
    }
  };
  return write(root);
}

function shortest(node: RegexNode): number {
  if (node.kind === 'group') return Math.min(...node.branches.map(shortestOfAll));
  return node.kind === 'repeat' ? node.min * shortest(node.node) : 1;
}

function shortestOfAll(nodes: readonly RegexNode[]): number {
  return nodes.reduce((sum, node) => sum + shortest(node), 0);
}

/** Some characters of a class: plain ones if it has any, and white space only if it has nothing else. */
function alphabetOf(source: string): string[] {
  let alphabet = alphabets.get(source);
  if (!alphabet) {
    const member = new RegExp(source, 'v');
    alphabet = PLAIN.filter((character) => member.test(character));
    for (let code = 0x21; alphabet.length === 0 && code <= 0x10ffff; code += 64) {
      const block = Array.from({ length: 64 }, (_, index) =>
        String.fromCodePoint(Math.min(code + index, 0x10ffff)),
      );
      alphabet = block.filter((character) => member.test(character) && !/[\p{Cn}\p{Cc}]/u.test(character));
    }
    if (alphabet.length === 0) alphabet = [...' \t\n\r'].filter((character) => member.test(character));
    alphabets.set(source, alphabet);
  }
  return alphabet;
}
