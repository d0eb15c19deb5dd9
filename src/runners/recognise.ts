// The matchers and conditions work with no setup file too, so every entry starts here.
import { NO_RUNNER, runnerInUse, type Runner } from '../lifecycle/runner';
import { jestExpect } from './jest/expect';
import { jestRunner } from './jest/runner';

function recognise(): Runner {
  if (Symbol.for('jest-native-promise') in globalThis) return jestRunner;
  if ('__vitest_worker__' in globalThis)
    return (require('./vitest/runner') as typeof import('./vitest/runner')).vitestRunner;
  return { ...NO_RUNNER, ...jestExpect };
}

runnerInUse().runner ??= recognise();
