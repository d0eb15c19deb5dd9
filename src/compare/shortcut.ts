// Shows from canonical forms that received text fits, where nearly all the time would go into building two DOMs.
import { occurrences } from '../xml/input/limits';
import { lackOfRoomFor } from '../xml/input/size';
import { canonicalForm, START, TEXT } from './canonicalForm';
import { Equality } from './Equality';
import { formItems } from './formItems';
import { formTest } from './formPattern';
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
  if (needsPairing) return pairingShortcut(form, rules, formRules, read);
  const fits = formTest(form, marker, read);
  return (
    fits &&
    ((received) => {
      const receivedForm = canonicalForm(received, formRules);
      return receivedForm !== undefined && fits(receivedForm);
    })
  );
}

function pairingShortcut(
  form: string,
  rules: Rules,
  formRules: Rules,
  read: ValueReader,
): Shortcut | undefined {
  const nodesIn = (each: string): number => occurrences(START, each) + occurrences(TEXT, each);
  const nodes = nodesIn(form);
  if (lackOfRoomFor(nodes, 'pair') !== undefined) return undefined;
  const expected = formItems(form, rules.ignoreOrder, read);
  return (text) => {
    const received = canonicalForm(text, formRules);
    if (received === undefined || lackOfRoomFor(nodes + nodesIn(received), 'pair') !== undefined)
      return false;
    return new Equality(expected, rules).find(formItems(received, rules.ignoreOrder)) !== undefined;
  };
}
