/**
 * Jest copies an object before it prints a diff, and reads every getter to do so. One that throws would replace
 * the failure. An array under this key lists the properties to copy instead.
 */
export const COPIED_PROPERTIES = Symbol.for('@jest/serializableProperties');
