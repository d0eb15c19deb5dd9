import type * as Slimdom from 'slimdom' with { 'resolution-mode': 'import' };
import { loadOnce } from '../base/loadOnce';

// slimdom declares its types for ES modules only, so they are imported here, once, in that mode.
export type Attr = Slimdom.Attr;
export type Document = Slimdom.Document;
export type Element = Slimdom.Element;
export type Node = Slimdom.Node;

export const slimdom = loadOnce(() => require('slimdom') as typeof Slimdom);
