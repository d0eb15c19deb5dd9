import { print } from '../../base/print';
import { Condition } from '../../conditions/Condition';
import type { Verdict } from '../../conditions/verdict';
import { readSecuredMessage, type SecuredMessage } from '../../soap/security/header';
import { childElements, rootOf, type Element } from '../../xml/dom';
import { WSSE } from '../../xml/namespaces';
import { readXmlNode } from '../../xml/read';

/** A condition over the elements of one name in a message's Security header. Without any, it fails. */
export function securityCondition(
  description: string,
  [uri, name]: [uri: string, name: string],
  judge: (found: Element[], message: SecuredMessage, subject: unknown) => Verdict,
): Condition {
  return new Condition(
    () => description,
    (subject) => {
      const message = readSecuredMessage(rootOf(readXmlNode(subject)));
      const entries = message.blocks.flatMap(childElements);
      const namesakes = entries.filter(({ localName }) => localName === name);
      const found = namesakes.filter(({ namespaceURI }) => namespaceURI === uri);
      if (found.length > 0) return judge(found, message, subject);

      const stray = namesakes[0] ?? (message.blocks.length === 0 ? message.lookalike : undefined);
      if (stray) {
        const [has, needs] = [stray.namespaceURI, namesakes[0] ? uri : WSSE];
        const explain = (): string =>
          `The message's ${stray.localName} is in ${has ? print(has) : 'no namespace'}, but WS-Security has it in ${print(needs)}.`;
        return { pass: false, explain, mistake: explain };
      }
      const names = entries.map(({ localName }) => localName).join(', ') || 'nothing';
      return verdict(
        false,
        message.blocks.length === 0
          ? 'The message has no wsse:Security header.'
          : `The wsse:Security header has no ${name}. It holds ${names}.`,
      );
    },
  );
}

export function verdict(pass: boolean, explanation: string): Verdict {
  return { pass, explain: () => explanation };
}
