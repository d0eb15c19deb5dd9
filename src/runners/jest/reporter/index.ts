export { Reporter as default } from './Reporter';
export type * from '../../../reporters';
