// Users' text, made safe for a terminal and bounded.
import { stripColours } from '../../base/colourCodes';
import { clip, escapeControls, plural } from '../../base/text';

const LINE_LENGTH = 400;

export function oneLine(text: string, limit = LINE_LENGTH): string {
  return escapeControls(clip(stripColours(text), limit)).replaceAll('\n', '\\n');
}

export function someLines(text: string, limit: number): string[] {
  const lines = text.split(/\r?\n/);
  const shown = lines.slice(0, limit).map((line) => oneLine(line));
  return lines.length > limit ? [...shown, `… ${plural(lines.length - limit, 'more line')}`] : shown;
}
