import { anObject, anything, aString, checkOptions, checkValue } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { print } from '../../base/print';
import type { Condition } from '../../conditions/Condition';
import { passwordFault, textOf } from '../../soap/security/header';
import { WSSE } from '../../xml/namespaces';
import { securityCondition, verdict } from './securityCondition';

/**
 * Holds for a SOAP message whose WS-Security header proves these credentials, as text or as a digest.
 *
 * @example
 * expect(billing).toHaveReceived(hasUsernameToken({ username: 'shop', password: 'secret' }));
 */
export function hasUsernameToken(credentials: { username: string; password: string }): Condition {
  if (typeof credentials === 'string') throw new UsageError('hasUsernameToken takes { username, password }.');
  checkValue('hasUsernameToken: the credentials', credentials, anObject);
  checkOptions('hasUsernameToken', credentials, { username: aString, password: anything });
  const { username, password } = credentials;
  checkValue('hasUsernameToken: "username"', username, aString);
  if (typeof password !== 'string')
    throw new UsageError(
      `hasUsernameToken: "password" must be a string, but it is ${password === undefined ? 'undefined' : `of type ${typeof password}`}.`,
    );

  const description = `has a UsernameToken for ${print(username)} with the given password`;
  return securityCondition(description, [WSSE, 'UsernameToken'], (tokens) => {
    const names = tokens.map((token) => textOf(token, WSSE, 'Username'));
    const faults = tokens
      .filter((_, index) => names[index] === username)
      .map((token) => passwordFault(token, password));
    if (faults.length === 0)
      return verdict(
        false,
        `The UsernameToken is for ${names.map((name) => (name === undefined ? 'no Username' : print(name))).join(' and ')}.`,
      );
    const pass = faults.includes(undefined);
    return verdict(
      pass,
      `The UsernameToken is for ${print(username)}, ${pass ? 'with that password' : `but ${faults[0]}`}.`,
    );
  });
}
