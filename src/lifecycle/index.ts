export { configure, type Configuration } from './config';
