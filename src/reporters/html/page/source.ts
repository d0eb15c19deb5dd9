import type { ReportSource } from '../../report';
import { element, span } from './elements';

/** The lines at a failure, numbered, with the failing one picked out. */
export function sourceView({ file, line, firstLine, lines }: ReportSource): HTMLElement {
  const margin = Math.min(...lines.filter((text) => text.trim()).map((text) => text.search(/\S/)));
  const rows = lines.map((text, index) =>
    span(
      firstLine + index === line ? 'line failing' : 'line',
      span('number', String(firstLine + index)),
      span('code', text.slice(margin), '\n'),
    ),
  );
  return element(
    'div',
    { class: 'panel source' },
    element('div', { class: 'caption' }, span('soft', `${file}:${line}`)),
    element('pre', {}, ...rows),
  );
}
