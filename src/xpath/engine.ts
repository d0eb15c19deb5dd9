import type * as Fontoxpath from 'fontoxpath';
import { loadOnce } from '../base/loadOnce';

export type Engine = typeof Fontoxpath;

export const fontoxpath = loadOnce(() => require('fontoxpath') as Engine);

export type Language = 'XPath' | 'XQuery';

export function dialectOf(language: Language): Fontoxpath.Language {
  return `${language}3.1` as Fontoxpath.Language;
}
