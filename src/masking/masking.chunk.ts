// The code that finds secrets. A test file that passes seldom needs it.
export { Masker } from './Masker';
export { isSecretName } from './names';
