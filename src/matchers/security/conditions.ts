export { hasFreshTimestamp } from './hasFreshTimestamp';
export { hasUsernameToken } from './hasUsernameToken';
export { hasValidSignature } from './hasValidSignature';
