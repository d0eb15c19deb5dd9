import './setup';
import { configure } from './lifecycle/configure';

configure({ strict: true });
