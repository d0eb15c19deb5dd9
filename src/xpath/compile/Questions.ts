import type { Environment } from '../Environment';

/** What the compiler asked of an environment. Its program serves every environment that answers alike. */
export class Questions {
  private readonly asked = new Set<string>();
  private readonly checks: ((environment: Environment) => boolean)[] = [];

  /** `question` is kept, so it must not hold on to an environment. */
  ask<T>(environment: Environment, key: string, question: (environment: Environment) => T): T {
    const answer = question(environment);
    if (!this.asked.has(key)) this.checks.push(answersAlike(question, answer));
    this.asked.add(key);
    return answer;
  }

  holdFor(environment: Environment): boolean {
    return this.checks.every((check) => check(environment));
  }
}

function answersAlike<T>(question: (environment: Environment) => T, answer: T) {
  return (environment: Environment): boolean => question(environment) === answer;
}
