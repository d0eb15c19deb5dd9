import { indent, listSome } from '../../base/text';
import { rereadOperand, type Check } from '../check';
import { conditionOf, type Condition, type Expectation } from '../Condition';
import { describeAll } from '../logic';
import { someChecks } from '../operands';
import { whenReady } from '../outcome';
import { show } from '../show';
import { subjectItems } from './items';
import { decisiveExcuse, pairItems, type Pairing } from './pairItems';

const LIST_LIMIT = 10;
const REASON_LIMIT = 3;

/**
 * Holds when each expectation is satisfied by a different item of an iterable. Other items may be there too.
 *
 * @example
 * expect(user).toMatchObject({ roles: contains('admin', /^team-/) });
 */
export function contains(...expectations: Expectation[]): Condition {
  return conditionOf(pairingCheck('contains', expectations, { allowsOthers: true }));
}

/**
 * Holds when the items of an iterable and the expectations pair off one to one, in any order.
 *
 * @example
 * expect(order).toHaveProperty('lines[*].sku', inAnyOrder('B-2', 'A-1'));
 */
export function inAnyOrder(...expectations: Expectation[]): Condition {
  return conditionOf(pairingCheck('inAnyOrder', expectations, { allowsOthers: false }));
}

export function pairingCheck(
  owner: string,
  expectations: readonly unknown[],
  { allowsOthers }: { allowsOthers: boolean },
  checks = someChecks(owner, expectations),
): Check {
  return {
    rereadItems: (read) =>
      pairingCheck(
        owner,
        expectations,
        { allowsOthers },
        checks.map((check) => rereadOperand(check, read)),
      ),
    describe() {
      if (!allowsOthers) return `has, in any order, exactly the items ${describeAll(checks)}`;
      return checks.length === 1
        ? `contains an item that ${checks[0]!.describe()}`
        : `contains the items ${describeAll(checks)}`;
    },
    describeNegation: allowsOthers
      ? undefined
      : () => `does not have, in any order, exactly the items ${describeAll(checks)}`,
    waits: checks.some(({ waits }) => waits),
    judge(subject) {
      const items = subjectItems(owner, subject, expectations);
      return whenReady(pairItems(checks, items), (pairing) => {
        const countFits = allowsOthers || items.length === checks.length;
        if (countFits && !pairing.itemOf.includes(-1)) {
          return { pass: true, explain: () => listPairs(checks, items, pairing) };
        }
        const uncertain = countFits && pairing.uncertain;
        // The count cannot fit where a list of expectations was given as one array.
        const isUnspread = checks.length === 1 && Array.isArray(expectations[0]) && pairing.uncertain;
        const unreadable =
          uncertain && decisiveExcuse(pairing, items.length, (failure) => failure.unreadable);
        if (unreadable) throw unreadable;
        return {
          pass: false,
          explain: () => listLeftovers(checks, items, pairing),
          mistake:
            uncertain || isUnspread
              ? () => decisiveExcuse(pairing, items.length, (failure) => failure.mistake?.())
              : undefined,
        };
      });
    },
  };
}

function listPairs(checks: readonly Check[], items: readonly unknown[], { itemOf }: Pairing): string {
  return listSome(
    itemOf,
    LIST_LIMIT,
    (item, check) => `✓ ${checks[check]!.describe()}: item ${item}, ${show(items[item])}`,
  );
}

function listLeftovers(checks: readonly Check[], items: readonly unknown[], pairing: Pairing): string {
  const taken = new Set(pairing.itemOf);
  const spareChecks = [...checks.keys()].filter((check) => pairing.itemOf[check] === -1);
  const spareItems = [...items.keys()].filter((item) => !taken.has(item));
  const sections: string[] = [];
  if (spareChecks.length > 0) {
    const entries = listSome(spareChecks, LIST_LIMIT, (check) =>
      [
        `✗ ${checks[check]!.describe()}`,
        ...whyUnpaired(check, spareItems, pairing).map((line) => indent(line, 4)),
      ].join('\n'),
    );
    sections.push(
      `Expectations left without an item (${spareChecks.length} of ${checks.length}):\n${indent(entries)}`,
    );
  }
  if (spareItems.length > 0) {
    const entries = listSome(spareItems, LIST_LIMIT, (item) => `item ${item}: ${show(items[item])}`);
    sections.push(`Items left over (${spareItems.length} of ${items.length}):\n${indent(entries)}`);
  }
  if (items.length === 0) sections.push('There are no items.');
  return sections.join('\n');
}

/** The item that went to another expectation, and what is wrong with the few that are left. */
function whyUnpaired(check: number, spareItems: readonly number[], { itemOf, attemptAt }: Pairing): string[] {
  const contested = itemOf.find((item) => item !== -1 && attemptAt(check, item).pass);
  const rival = contested === undefined ? [] : [`item ${contested} fits, but another expectation needs it`];
  if (spareItems.length > REASON_LIMIT) return rival;
  const reasons = spareItems.flatMap((item) => {
    const reason = attemptAt(check, item).explain();
    // The list of items already says that much.
    if (/^(?:received .*)?$/.test(reason)) return [];
    return [reason.includes('\n') ? `item ${item}:\n${indent(reason)}` : `item ${item}: ${reason}`];
  });
  return [...rival, ...reasons];
}
