import { checkValue } from '../base/checkOptions';
import { clip, escapeControls } from '../base/text';
import { compile, type Compiled } from './compile/compile';
import type { Language } from './engine';
import type { Environment } from './Environment';
import { XPathError } from './errors';
import { RecentMap } from './RecentMap';
import { run } from './run';
import { maskExpression, maskSecretsOf } from '../masking';
import type { Ast } from './syntax/ast';
import { parse } from './syntax/parse';
import { toUsageError } from './toUsageError';
import type { Tagged } from './values/tagged';

const MAX_VARIANTS = 16;

const programs = { XPath: new RecentMap<string, Program>(500), XQuery: new RecentMap<string, Program>(100) };

/** A parsed expression. It is compiled once for each meaning that its prefixes, functions and variables take. */
export class Program {
  private readonly variants: Compiled[] = [];

  constructor(
    readonly text: string,
    private readonly language: Language,
    readonly syntax: Ast,
  ) {}

  evaluate(environment: Environment): Tagged[] {
    return this.withClearErrors(environment, () => {
      const known = this.variants.find(({ questions }) => questions.holdFor(environment));
      if (known) return run(known, environment);
      const variant = compile(this.syntax, this.language, environment);
      if (this.variants.unshift(variant) > MAX_VARIANTS) this.variants.pop();
      return run(variant, environment);
    });
  }

  withClearErrors<T>(environment: Environment, body: () => T): T {
    try {
      return body();
    } catch (error) {
      throw explained(error, this.text, this.language, environment);
    }
  }
}

export function programFor(owner: string, text: string, language: Language): Program {
  const known = programs[language].get(text);
  if (known) return known;
  const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
  checkValue(`${owner}: the ${language} expression`, text, ['a string that is not empty', isText]);
  try {
    return programs[language].set(text, new Program(text, language, parse(text, language)));
  } catch (error) {
    throw explained(error, text, language);
  }
}

/** The new error is made here, where the stack is short enough to reach the user's line. */
function explained(error: unknown, text: string, language: Language, environment?: Environment): unknown {
  if (!(error instanceof XPathError)) return error;
  const expression = clip(maskExpression(text).trim().replace(/\s+/g, ' '), 200);
  const message = maskSecretsOf(environment?.node, error.message);
  return toUsageError(error, escapeControls(`${message}\nIn the ${language}: ${expression}`));
}
