import { clip, escapeControls, indent, listSome } from '../../../base/text';
import { lapse, warnOnce } from '../../../lifecycle/lapse';
import type { Refusal, Violation } from '../../../wsdl/checks/violation';

/** Why a message fails its test. */
export interface Breach {
  /** The whole message for the user. */
  readonly message: string;
  readonly refusal?: Refusal;
}

export interface Wording {
  /** Such as `The client`. */
  readonly sender: string;
  readonly wsdlName: string;
  /** Such as `its reply to GetQuote`. */
  readonly place: string;
  /** Lines that follow the violations of a failure. */
  readonly advice?: () => (string | undefined)[];
}

/** Gives out the warnings, or else what fails. `side` keeps the client's lapses apart from the stub's. */
export function breachOf(
  violations: readonly Violation[],
  side: 'request' | 'reply',
  { sender, wsdlName, place, advice }: Wording,
): Breach | undefined {
  const listed = (some: readonly Violation[]): string =>
    indent(listSome(some, 10, ({ text }) => escapeControls(clip(text, 600))));
  const headline = `${sender} broke the contract of ${wsdlName} in ${place}:`;
  const lapses = violations.filter(({ severity }) => severity === 'lapse');
  const failingRules = new Set<string>();
  for (const kind of new Set(lapses.map(({ rule }) => rule))) {
    const message = `${headline}\n${listed(lapses.filter(({ rule }) => rule === kind))}`;
    lapse(`${side}: ${kind}`, message, () => failingRules.add(kind));
  }
  const failing = violations.filter(({ severity, rule }) => severity === 'error' || failingRules.has(rule));
  if (failing.length > 0) {
    return {
      message: [headline, listed(failing), ...(advice?.() ?? [])].filter(Boolean).join('\n'),
      refusal: side === 'request' ? failing[0]!.refusal : undefined,
    };
  }
  for (const violation of violations) {
    const { severity, rule, text } = violation;
    if (severity === 'note') warnOnce(rule, text);
    else if (severity === 'warning')
      warnOnce(
        `${wsdlName}: ${rule}`,
        `${sender} may be at odds with ${wsdlName} in ${place}:\n${listed([violation])}`,
      );
  }
  return undefined;
}
