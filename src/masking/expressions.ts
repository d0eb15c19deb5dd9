// The result of an XPath has lost the name by which a failure message would find a secret.
import { isSecretName } from './inForce';
import { MASK } from './names';

const STRING_LITERAL = /'[^']*'|"[^"]*"/g;

function namesIn(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\p{M}\p{N}_.·-]*/gu) ?? [];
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
