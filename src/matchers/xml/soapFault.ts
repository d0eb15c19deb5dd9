import { checkArguments } from '../../base/checkArguments';
import { anything, checkOptions } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { print } from '../../base/print';
import { reread } from '../../conditions/check';
import { Condition, conditionOf, type Expectation } from '../../conditions/Condition';
import { mistakeAmong, treeEntry, type Verdict } from '../../conditions/verdict';
import { childElements, rootOf, type Element } from '../../xml/dom';
import { expandedName } from '../../xml/qname';
import { readXmlNode } from '../../xml/read';
import { isSoapElement } from '../../xml/namespaces';
import { readFault, type SoapFault } from '../../soap/readFault';
import { codePart, detailPart, reasonPart, type FaultSubject } from './faultParts';

export interface SoapFaultPattern {
  /** `'client'`, `'server'`, a QName or a bare name, held against the code and its subcodes; or an expectation. */
  code?: Expectation<string>;
  /** An expectation for the `faultstring`, or for a `Reason` in any language. */
  reason?: Expectation<string>;
  /** XML that an entry of the detail equals, its text, or an expectation. */
  detail?: Expectation;
}

/**
 * Holds for a SOAP 1.1 or 1.2 envelope whose Body is a fault, or for the Fault element itself.
 *
 * @example
 * expect(replies).toContainEqual(soapFault({ code: 'client', reason: /over the limit/ }));
 */
export function soapFault(...args: [pattern?: SoapFaultPattern]): Condition {
  return faultCondition('soapFault', args);
}

/** @internal */
export function faultCondition(owner: string, args: [pattern?: SoapFaultPattern]): Condition {
  checkArguments(owner, args, 1);
  const [pattern = {}] = args;
  checkOptions('A SOAP fault pattern', pattern, { code: anything, reason: anything, detail: anything });
  const parts = Object.entries({ code: codePart, reason: reasonPart, detail: detailPart }).flatMap(
    ([name, read]) => {
      const expected = pattern[name as keyof SoapFaultPattern];
      if (!(name in pattern)) return [];
      if (expected === undefined)
        throw new UsageError(
          `${owner}: the pattern's "${name}" is undefined. Leave the key out to accept any ${name}.`,
        );
      const condition = conditionOf(reread(expected, read));
      return [{ condition, describe: () => `${name} ${condition.description}` }];
    },
  );
  return new Condition(
    () =>
      ['is a SOAP fault', parts.map((part) => `whose ${part.describe()}`).join(' and ')].join(' ').trimEnd(),
    (subject) => {
      const root = rootOf(readXmlNode(subject));
      const body = isSoapElement(root, 'Envelope')
        ? childElements(root).find((child) => isSoapElement(child, 'Body'))
        : undefined;
      const candidates = body || isSoapElement(root, 'Body') ? childElements(body ?? root) : [root];
      const element = candidates.find((candidate) => isSoapElement(candidate, 'Fault'));
      if (!element) return noFault(candidates[0], candidates[0] !== root);

      // Only here would a pattern that is undefined by accident change the verdict.
      if (args.length > 0 && args[0] === undefined)
        throw new UsageError(`${owner}: the pattern is undefined. Leave it out to accept any fault.`);

      const fault = readFault(element);
      const verdicts = parts.map(({ condition }) =>
        condition.evaluateNow({ fault, element } satisfies FaultSubject),
      );
      const pass = verdicts.every((verdict) => verdict.pass);
      const tree = (): string[] =>
        pass ? [] : parts.map((part, index) => treeEntry(part.describe(), verdicts[index]!));
      return {
        pass,
        explain: () => [summaryOf(fault), ...tree()].join('\n'),
        mistake: mistakeAmong(verdicts),
      };
    },
  );
}

function noFault(found: Element | undefined, isInBody: boolean): Verdict {
  if (!found) return { pass: false, explain: () => 'The SOAP Body is empty.' };
  const name = expandedName(found.namespaceURI, found.localName);
  const where = isInBody
    ? `The SOAP Body holds ${name}.`
    : `This is no SOAP envelope with a Body: its root is ${name}.`;
  // Neither an error page nor a fault in a wrong namespace shows that a call went well.
  const isPage = !isInBody && found.localName.toLowerCase() === 'html';
  // An application may well have an element of its own named Fault, but hardly one with no namespace.
  const isLookalike = isInBody
    ? name === 'Fault'
    : found.localName === 'Envelope' && !isSoapElement(found, 'Envelope');
  const note = isPage ? ' It is an HTML page.' : isLookalike ? " That is not SOAP's namespace." : '';
  return { pass: false, explain: () => where + note, mistake: note ? () => where + note : undefined };
}

function summaryOf({ version, code, reason }: SoapFault): string {
  const [codeWords, reasonWords] = [
    code ? `the code ${print(code.text)}` : 'no code',
    reason === undefined ? 'no reason' : `the reason ${print(reason)}`,
  ];
  return `received a SOAP ${version} fault with ${codeWords} and ${reasonWords}`;
}
