// The code that finds secrets. A test file that passes without a service never needs it.
export { mask, secretsOfMessage } from './mask';
export { namesSecret, PASSWORD_ELEMENT } from './names';
export { SecretValues } from './SecretValues';
export { maskError } from './maskError';
