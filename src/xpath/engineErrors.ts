// fontoxpath's errors, in terms of what the user wrote.
import { messageOf } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { clip } from '../base/text';
import type { Environment } from './Environment';
import { splitEngineMessage, XPathError } from './errors';
import { known } from './functions/loadKnown';
import type { Module } from './syntax/qualify';

const ADVICE: Record<string, string> = {
  XPDY0002: 'Pass an XML source as the second argument.',
  XPTY0020: 'A string is no node: to pass XML in a variable, give readXml(text).',
  XPDY0050: 'The element is in no document, so start the path with "." instead of "/".',
};

export function translateError(error: unknown, main: Module, environment: Environment): XPathError {
  const message = messageOf(error);
  const [, name, arity] = /XPST0017: Function (Q\{.*?\}\S+) with arity of (\d+) not/.exec(message) ?? [];
  if (name) return known().unknownFunction(name, Number(arity), environment, main, message);

  const [, module] = /^XQST0051: No modules found with the namespace uri (.*)/.exec(message) ?? [];
  if (module) {
    return new XPathError(
      'XQST0059',
      `There is no module ${module}. Add it to a FunctionLibrary with addModule or loadPackage and pass that ` +
        'as { functions }, or fake its functions. No file is loaded from an "at" hint.',
    );
  }
  const [, variable] = /^XPST0008\W+The variable (\S+) is not/.exec(message) ?? [];
  if (variable) {
    const given = Object.keys(environment.options.variables ?? {});
    const hint = given.includes(`$${variable}`) ? ' Its key has no "$".' : didYouMean(variable, given);
    return new XPathError(
      'XPST0008',
      `The variable $${variable} has no value.${hint} Pass it in { variables }.`,
    );
  }
  const [, construct] =
    /^(?:No selector counterpart for|Not implemented): (\w+(?:Clause|Constructor|Expr|Test))\b/.exec(
      message,
    ) ?? [];
  if (construct) {
    const words = construct.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return new XPathError('XPST0003', `fontoxpath, the XPath engine, does not support the ${words}.`);
  }
  const { code, detail } = splitEngineMessage(message);
  const [, called] =
    /^XPTY0004: Multiplicity of function argument .* for (\S+) is .* got "\+"/.exec(message) ?? [];
  const advice = called
    ? `The path has several results, so use a predicate: path[${called}(., …)].`
    : ADVICE[code];
  const dependsOnDocument = !/^X[PQ]ST/.test(code) && !/^Not implemented|is not supported/.test(message);
  return new XPathError(code, `${clip(detail, 500)} ${advice ?? ''}`.trim(), { dependsOnDocument });
}
