// A result has lost the name by which a failure message would find a secret, so it is masked here.
import { isSecretName, MASK } from '../masking';
import type { Node } from '../xml/dom';
import { NCNAME } from './names';
import { attributesOf, rootOf, someElement, stringValue } from './nodes';

const STRING_LITERAL = /'[^']*'|"[^"]*"/g;

function namesIn(text: string): string[] {
  return text.match(new RegExp(NCNAME, 'gu')) ?? [];
}

/** Whether the value of an expression may come from a secret. Its predicates only select. */
export function readsSecret(expression: string): boolean {
  if (/^\s*count\(/.test(expression)) return false;
  const byName = [...expression.matchAll(/name\(\.?\)\s*(?:=|eq)\s*['"]([^'"]*)/g)].map(([, name]) => name!);
  let outside = expression.replace(STRING_LITERAL, '');
  while (/\[[^[\]]*\]/.test(outside)) outside = outside.replace(/\[[^[\]]*\]/g, '');
  // `Password/@Type` is no secret.
  return [...namesIn(outside.replace(/[\w.-]+\/@/g, '@')), ...byName].some(isSecretName);
}

/** An expression that names a secret may spell it out too. */
export function maskExpression(expression: string): string {
  if (!namesIn(expression).some(isSecretName)) return expression;
  return expression.replace(STRING_LITERAL, (literal) =>
    isSecretName(literal.slice(1, -1)) ? literal : literal[0] + MASK + literal[0],
  );
}

/** The values of the secret elements and attributes at and inside `top`, longest first. */
export function secretsInside(top: Node): string[] {
  const verdicts = new Map<string, boolean>();
  const secrets = new Set<string>();
  someElement(top, (element) => {
    for (const node of [element, ...attributesOf(element)]) {
      if (!verdicts.has(node.nodeName)) verdicts.set(node.nodeName, isSecretName(node.nodeName));
      if (verdicts.get(node.nodeName)) secrets.add(stringValue(node).trim());
    }
  });
  return [...secrets].filter(Boolean).sort((a, b) => b.length - a.length);
}

/** Masks what is secret in the document of `node`. A short value counts only as a whole word. */
export function maskSecretsOf(node: Node | null | undefined, text: string): string {
  return (node ? secretsInside(rootOf(node)) : []).reduce((masked, secret) => {
    if (secret.length >= 6) return masked.replaceAll(secret, MASK);
    return masked.replace(new RegExp(`(?<!\\w)${secret.replace(/\W/g, '\\$&')}(?!\\w)`, 'g'), MASK);
  }, text);
}
