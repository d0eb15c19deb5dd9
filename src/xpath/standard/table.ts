import type { Evaluation } from '../items/Evaluation';

/**
 * Functions by their signatures, in which `[type]` is optional, `…` repeats the last type, and `.` alone is the
 * context item. An `xs:string` arrives as a string and all else as an item: an array of them for `*`, and `null`
 * for none. The result is an item, a string or a boolean, an array of those, or nothing.
 */
export type FunctionTable = Record<string, (this: Evaluation, ...args: never[]) => unknown>;
