import type { Condition } from '../conditions/Condition';
import { maximumPairing } from '../conditions/pairing';
import type { Verdict } from '../conditions/verdict';
import { fingerprinter, placeholderSpots, type Fingerprint } from './fingerprints';
import { haveSameName, type Item } from './items';
import { groupsByKey, Pairs } from './Pairs';
import { pairSimilar } from './similarity';
import { judgePlaceholder, matchesPattern } from './valuePattern';

/** Up to this many candidates, trying them all costs less than guessing. */
const FEW = 16;

/** Decides whether received items equal expected ones, within one comparison. */
export class Equality {
  /** Failures of placeholders that must not be turned into a pass. */
  readonly mistaken: Verdict[] = [];
  private readonly exact: Fingerprint;
  private loose: Fingerprint | undefined;

  constructor(
    private readonly expectedRoot: Item,
    readonly ignoreOrder: boolean,
  ) {
    this.exact = fingerprinter(ignoreOrder);
  }

  fits(expected: Item, actual: Item): boolean {
    const { children } = expected;
    if (!haveSameName(expected, actual) || children.length !== actual.children.length) return false;
    if (!this.attributesFit(expected.attributes, actual.attributes)) return false;
    if (children.length === 0) return this.valueFits(expected, actual);
    if (!this.ignoreOrder || children.length === 1) {
      return children.every((child, index) => this.fits(child, actual.children[index]!));
    }
    if (!expected.open) return this.exact(expected) === this.exact(actual);
    const pairs = new Pairs();
    this.pairEqual(children, actual.children, pairs);
    return pairs.unpaired(children).length === 0;
  }

  valueFits({ pattern, value }: Item, actual: Item): boolean {
    if (!pattern) return value === actual.value;
    return matchesPattern(pattern, actual.written, (placeholder, text) => this.judge(placeholder, text).pass);
  }

  judge(placeholder: Condition, text: string): Verdict {
    const verdict = judgePlaceholder(placeholder, text);
    if (!verdict.pass && verdict.mistake) this.mistaken.push(verdict);
    return verdict;
  }

  /** Adds as many pairs of equal items as there can be, wherever they stand. */
  pairEqual(expected: readonly Item[], actual: readonly Item[], pairs: Pairs): void {
    // All that a literal item fits are alike, so it takes nothing from a placeholder by choosing first.
    const literal = expected.filter(({ open }) => !open);
    pairs.addInTurn(literal, actual, this.exact);

    const open = expected.filter((item) => item.open && !pairs.partnerOf(item));
    if (open.length === 0) return;
    this.loose ??= fingerprinter(this.ignoreOrder, placeholderSpots(this.expectedRoot));
    for (const [left, candidates] of groupsByKey(open, pairs.unpaired(actual), this.loose)) {
      const right = candidates.length > FEW ? likeliestFirst(left, candidates) : candidates;
      const partners = maximumPairing(left.length, right.length, (l, r) => this.fits(left[l]!, right[r]!));
      partners.forEach((partner, index) => partner >= 0 && pairs.add(left[index]!, right[partner]!));
    }
  }

  private attributesFit(expected: readonly Item[], actual: readonly Item[]): boolean {
    let next = 0;
    for (const attribute of expected) {
      const partner = actual[next];
      if (partner && haveSameName(attribute, partner)) {
        if (!this.valueFits(attribute, partner)) return false;
        next++;
      } else if (!attribute.pattern?.optional) {
        return false;
      }
    }
    return next === actual.length;
  }
}

/** The pairing looks on from its last find, so with each likely partner in line it hardly has to search. */
function likeliestFirst(expected: readonly Item[], actual: readonly Item[]): Item[] {
  const guesses = pairSimilar(expected, actual);
  return [...expected.flatMap((item) => guesses.partnerOf(item) ?? []), ...guesses.unpaired(actual)];
}
