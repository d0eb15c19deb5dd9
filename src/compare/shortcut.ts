// Shows from canonical forms that received text fits, where nearly all the time would go into building two DOMs.
import { canonicalForm } from './canonicalForm';
import { Equality } from './Equality';
import { formItems } from './formItems';
import { formTest } from './formPattern';
import { itemsNamed } from './items';
import type { Rules } from './options';
import type { ValueReader } from './toItems';

/** Whether received text fits. A no proves nothing. */
export type Shortcut = (text: string) => boolean;

/** `marker` finds where a placeholder starts. There is no shortcut for unusual XML. */
export function shortcutFor(
  text: string,
  rules: Rules,
  marker: RegExp,
  read: ValueReader,
): Shortcut | undefined {
  const hasPlaceholder = (each: string): boolean => each.search(marker) >= 0;
  // Sorting would move the gap of a placeholder.
  const needsPairing = rules.partial || rules.anywhere || (rules.ignoreOrder && hasPlaceholder(text));
  const formRules = needsPairing ? { ...rules, ignoreOrder: false } : rules;
  const form = canonicalForm(text, formRules);
  if (form === undefined || (formRules.ignoreOrder && hasPlaceholder(form))) return undefined;
  const fits = needsPairing ? itemsTest(form, rules, read) : formTest(form, marker, read);
  if (!fits) return undefined;
  return (received) => {
    const receivedForm = canonicalForm(received, formRules);
    return receivedForm !== undefined && fits(receivedForm);
  };
}

function itemsTest(form: string, rules: Rules, read: ValueReader): Shortcut {
  const expected = formItems(form, rules.ignoreOrder, read);
  return (received) => {
    const [actual, equality] = [formItems(received, rules.ignoreOrder), new Equality(expected, rules)];
    const candidates = rules.anywhere ? itemsNamed(expected.name, actual) : [actual];
    return candidates.some((candidate) => equality.fits(expected, candidate));
  };
}
