import type { Tester } from '@jest/expect-utils';
import { runner } from '../lifecycle/runner';

export const equalityTesters = (): readonly Tester[] => runner().equalityTesters();
