export { isSecretName, maskSecrets } from '../lifecycle/redact';
export { MASK } from './names';
