import { placeText } from '../../wording';
import { element, span } from './elements';
import { GROUPS, type Group, type Row } from './tests';

const ORDER = Object.keys(GROUPS) as Group[];

/** Files with a failed or flaky test come first, and in each file those tests do. */
export function rowsByFile(rows: Row[]): Map<string, Row[]> {
  const files = new Map<string, Row[]>();
  for (const row of rows.toSorted((a, b) => ORDER.indexOf(a.group) - ORDER.indexOf(b.group))) {
    const place = placeText(row.test);
    if (!files.get(place)?.push(row)) files.set(place, [row]);
  }
  return files;
}

export function fileHeading(place: string, rows: Row[]): HTMLElement {
  const counts = ORDER.flatMap((group) => {
    const count = rows.filter((row) => row.group === group).length;
    return count > 0 && group !== 'outside' ? span(`count ${group}`, `${count} ${group}`) : [];
  });
  return element('div', { class: 'file' }, element('h2', {}, place), ...counts);
}
