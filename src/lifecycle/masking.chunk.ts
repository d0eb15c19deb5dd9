// The code that finds secrets. A test file that passes without a service never needs it.
export { mask, secretsOfMessage } from '../base/secrets/mask';
export { namesSecret, PASSWORD_ELEMENT } from '../base/secrets/names';
export { SecretValues } from '../base/secrets/SecretValues';
export { maskError } from './maskError';
