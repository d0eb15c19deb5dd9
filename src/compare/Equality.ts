import type { Condition } from '../conditions/Condition';
import { maximumPairing } from '../conditions/pairing';
import type { Verdict } from '../conditions/verdict';
import { fingerprinter, placeholderSpots, type Fingerprint } from './fingerprints';
import { contentOf, haveSameName, isEmpty, isTextItem, itemsNamed, type Item } from './items';
import type { Rules } from './options';
import { groupsByKey, Pairs } from './Pairs';
import { pairSimilar } from './similarity';
import { judgePlaceholder, matchesPattern } from './valuePattern';

/** Up to this many candidates, trying them all costs less than guessing. */
const FEW = 16;

/** Decides whether received items equal expected ones or, under `partial`, hold them. It serves one comparison. */
export class Equality {
  /** Failures of placeholders that must not be turned into a pass. */
  readonly mistaken: Verdict[] = [];
  readonly ignoreOrder: boolean;
  readonly partial: boolean;
  private readonly exact: Fingerprint;
  private loose: Fingerprint | undefined;

  constructor(
    private readonly expectedRoot: Item,
    private readonly rules: Rules,
  ) {
    const { ignoreOrder = false, partial = false } = rules;
    [this.ignoreOrder, this.partial] = [ignoreOrder, partial];
    this.exact = fingerprinter(ignoreOrder);
  }

  /** The item that the whole of the expected XML fits: the received root or, under `anywhere`, one in it. */
  find(root: Item): Item | undefined {
    const candidates = this.rules.anywhere ? itemsNamed(this.expectedRoot.name, root) : [root];
    return candidates.find((candidate) => this.fits(this.expectedRoot, candidate));
  }

  fits(expected: Item, actual: Item): boolean {
    const { children } = expected;
    if (!haveSameName(expected, actual)) return false;
    if (!this.partial && children.length !== actual.children.length) return false;
    if (!this.attributesFit(expected.attributes, actual.attributes)) return false;
    if (this.asksOnlyPresence(expected)) return true;
    if (children.length === 0 && actual.children.length === 0) return this.valueFits(expected, actual);
    if (this.partial) return this.areAmong(contentOf(expected), contentOf(actual));
    if (!this.ignoreOrder || children.length === 1) {
      return children.every((child, index) => this.fits(child, actual.children[index]!));
    }
    return expected.open
      ? this.allPairOff(children, actual.children)
      : this.exact(expected) === this.exact(actual);
  }

  asksOnlyPresence(expected: Item): boolean {
    return this.partial && expected.type === 'element' && isEmpty(expected);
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
    if (this.partial) return this.pairWithinGroups(expected, actual, pairs, ({ name }) => name);
    // All that a literal item fits are alike, so it takes nothing from a placeholder by choosing first.
    const literal = expected.filter(({ open }) => !open);
    pairs.addInTurn(literal, actual, this.exact);

    const open = expected.filter((item) => item.open && !pairs.partnerOf(item));
    if (open.length === 0) return;
    this.loose ??= fingerprinter(this.ignoreOrder, placeholderSpots(this.expectedRoot));
    this.pairWithinGroups(open, actual, pairs, this.loose);
  }

  /** Items with different keys never fit. */
  private pairWithinGroups(
    expected: readonly Item[],
    actual: readonly Item[],
    pairs: Pairs,
    keyOf: (item: Item) => unknown,
  ): void {
    for (const [left, candidates] of groupsByKey(pairs.unpaired(expected), pairs.unpaired(actual), keyOf)) {
      const right = candidates.length > FEW ? likeliestFirst(left, candidates) : candidates;
      const partners = maximumPairing(left.length, right.length, (l, r) => this.fits(left[l]!, right[r]!));
      partners.forEach((partner, index) => partner >= 0 && pairs.add(left[index]!, right[partner]!));
    }
  }

  private allPairOff(expected: readonly Item[], actual: readonly Item[]): boolean {
    const pairs = new Pairs();
    this.pairEqual(expected, actual, pairs);
    return pairs.unpaired(expected).length === 0;
  }

  /** Further elements may be there, but where there is text to compare, no further text. */
  private areAmong(expected: readonly Item[], actual: readonly Item[]): boolean {
    const texts = expected.filter(isTextItem).length;
    if (texts > 0 && texts !== actual.filter(isTextItem).length) return false;
    if (this.ignoreOrder && expected.length > 1) return this.allPairOff(expected, actual);
    // The earliest partner always leaves the most room for the items after it.
    let paired = 0;
    for (const item of actual) if (paired < expected.length && this.fits(expected[paired]!, item)) paired++;
    return paired === expected.length;
  }

  private attributesFit(expected: readonly Item[], actual: readonly Item[]): boolean {
    let next = 0;
    for (const attribute of expected) {
      const index = this.partial ? this.indexOfPartner(attribute, actual, next) : next;
      const partner = actual[index];
      if (partner && haveSameName(attribute, partner)) {
        if (!this.valueFits(attribute, partner)) return false;
        next = index + 1;
      } else if (!attribute.pattern?.optional) {
        return false;
      }
    }
    return this.partial || next === actual.length;
  }

  /** Where namespaces are ignored, an element can have several attributes of one name. */
  private indexOfPartner(attribute: Item, actual: readonly Item[], from: number): number {
    const isNamesake = (index: number): boolean =>
      index < actual.length && haveSameName(attribute, actual[index]!);
    let index = from;
    while (index < actual.length && !isNamesake(index)) index++;
    while (isNamesake(index + 1) && !this.valueFits(attribute, actual[index]!)) index++;
    return index;
  }
}

/** The pairing looks on from its last find, so with each likely partner in line it hardly has to search. */
function likeliestFirst(expected: readonly Item[], actual: readonly Item[]): Item[] {
  const guesses = pairSimilar(expected, actual);
  return [...expected.flatMap((item) => guesses.partnerOf(item) ?? []), ...guesses.unpaired(actual)];
}
