import { anObject, anything, checkOptions, checkValue } from '../../base/checkOptions';
import { SubjectError, UsageError } from '../../base/errors';
import type { Condition } from '../../conditions/Condition';
import type { Verdict } from '../../conditions/verdict';
import type { RecordedMessage } from '../../mocks/service/record/RecordedMessage';
import { named } from '../../soap/security/header';
import { verifySignature } from '../../soap/security/verify';
import { DSIG, readCertificate } from '../../soap/security/xmlSignature';
import { ATTRIBUTE_NODE, COMMENT_NODE, type Attr, type Element, type Node } from '../../xml/dom';
import { pathsFrom } from '../../xml/path';
import { isXmlProvider } from '../../xml/source';
import { selectNodes } from '../../xpath/select';
import { securityCondition, verdict } from './securityCondition';

interface SignatureOptions {
  /** The signer's X.509 certificate, in PEM. */
  cert: string | Uint8Array;
  /** XPaths of what must be signed. The default is the Body. */
  covers?: string | readonly string[];
}

/**
 * Holds for a SOAP message whose Body, or whatever `covers` names, is signed with this certificate and unchanged.
 *
 * @example
 * expect(billing).toHaveReceived(hasValidSignature({ cert, covers: ['//soap:Body', '//wsu:Timestamp'] }));
 */
export function hasValidSignature(options: SignatureOptions): Condition {
  if (typeof options === 'string') throw new UsageError('hasValidSignature takes { cert, covers }.');
  checkValue('hasValidSignature: the options', options, anObject);
  checkOptions('hasValidSignature', options, {
    cert: anything,
    covers: [
      'an XPath, or an array of at least one',
      (value) =>
        [value].flat().length > 0 &&
        [value].flat().every((item) => typeof item === 'string' && item.trim() !== ''),
    ],
  });
  const certificate = readCertificate('hasValidSignature: "cert"', options.cert);
  const covers = options.covers && [options.covers].flat();

  const description = `has a valid signature over ${covers ? covers.join(' and ') : 'the Body'}`;
  return securityCondition(description, [DSIG, 'Signature'], (signatures, message, subject) => {
    const { root } = message;
    if (root.ownerDocument?.doctype) throw new SubjectError('A signed SOAP message cannot have a DOCTYPE.');
    const attachments = (isXmlProvider(subject) && (subject as RecordedMessage).soap?.attachments) || [];
    const results = signatures.map((signature) =>
      verifySignature(message, signature, certificate, attachments),
    );
    const signed = results.flatMap((result) => (typeof result === 'string' ? [] : result));
    if (signed.length === 0) return verdict(false, [...new Set(results)].join('\n'));

    const selections = covers
      ? covers.map((xpath) => selectNodes(xpath, root.ownerDocument!))
      : [named(root, root.namespaceURI, 'Body')];
    const empty = selections.findIndex((nodes) => nodes.length === 0);
    if (empty < 0) return coverage(selections.flat(), signed, signatures, root);
    const explain = (): string =>
      covers
        ? `The XPath ${covers[empty]} in "covers" selects nothing. An unprefixed name means no namespace; *:name means any.`
        : 'The message has no Body.';
    return { pass: false, explain, mistake: explain };
  });
}

function coverage(wanted: Node[], signed: Element[], signatures: Element[], root: Element): Verdict {
  const isCovered = (node: Node | null): boolean => {
    if (!node || signed.includes(node as Element)) return !!node;
    // A signature covers neither itself nor a comment, even inside a signed element.
    if (signatures.includes(node as Element) || node.nodeType === COMMENT_NODE) return false;
    return isCovered(node.nodeType === ATTRIBUTE_NODE ? (node as Attr).ownerElement : node.parentNode);
  };
  const pathOf = pathsFrom(root);
  const unsigned = wanted.find((node) => !isCovered(node));
  const summary = `The signature is valid, and covers ${[...new Set(signed)].map(pathOf).join(', ')}.`;
  return verdict(!unsigned, unsigned ? `${pathOf(unsigned) || '/'} is not signed. ${summary}` : summary);
}
