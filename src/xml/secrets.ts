export { isSecret } from '../masking';
