// What is secret, and hiding it. Other folders import from this file alone.
export { maskExpression, readsSecret } from './expressions';
export {
  createMasker,
  createStorageMasker,
  followTests,
  isSecretName,
  maskByName,
  maskSecrets,
  secretsSeen,
} from './inForce';
export type { Masker } from './Masker';
export type { HttpMessage } from './messages';
export { MASK } from './names';
export { isSecret, maskSecretsOf, secretsInside } from './nodes';
export type { Rules } from './rules';
