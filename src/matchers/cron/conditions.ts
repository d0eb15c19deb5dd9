export type { ExpectedCronFields } from './expectedFields';
export { firesAt } from './firesAt';
export { firesNextAt, type FiresNextAtOptions } from './firesNextAt';
export { hasCronFields } from './hasCronFields';
export { matchesCron } from './matchesCron';
export { validCron } from './validCron';
