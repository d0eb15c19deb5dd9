// The list of tests, with its filters and its search.
import type { Report } from '../../report';
import { hasNews, placeText } from '../../wording';
import { button, element, longList } from './elements';
import { fileHeading, rowsByFile } from './files';
import { searchText, wordsOf } from './search';
import { GROUPS, rowOfFile, rowOfTest, rowView, type Group, type Row } from './tests';

/** So many failures, or results of a narrow search, start open. */
const MAX_OPEN = 10;

type Filter = Group | 'all';

export function listView({ tests, files }: Report): HTMLElement {
  const groups = Object.keys(GROUPS) as Group[];
  const byFile = rowsByFile([...tests.map(rowOfTest), ...files.filter(hasNews).map(rowOfFile)]);
  const rows = [...byFile.values()].flat();
  // A flaky test has passed, as runners count.
  const passes = (filter: Filter, { group }: Row): boolean =>
    filter === 'all' || filter === group || (filter === 'passed' && group === 'flaky');

  const filters = new Map<Filter, HTMLElement>();
  const search = searchBox();
  const results = element('div', {});
  const count = element('footer', { role: 'status' });
  let chosen: Filter = 'all';

  function update(): void {
    const words = wordsOf(search.value);
    const shown = rows.filter(
      (row) => passes(chosen, row) && words.every((word) => searchText(row.test).includes(word)),
    );
    const isNarrow = words.length > 0 && shown.length <= MAX_OPEN;
    const hasFailed = ({ group }: Row): boolean => group === 'failed';
    const open = isNarrow ? shown : shown.filter(hasFailed).slice(0, MAX_OPEN);
    const render = (row: Row, index: number): HTMLElement => {
      const view = rowView(row, words, open.includes(row));
      const place = placeText(row.test);
      const startsFile = index === 0 || placeText(shown[index - 1]!.test) !== place;
      return startsFile ? element('div', {}, fileHeading(place, byFile.get(place)!), view) : view;
    };
    results.replaceChildren(longList(shown, render, hasFailed));
    count.textContent =
      shown.length === rows.length ? '' : `${shown.length || 'None'} of ${rows.length} match`;
    for (const [filter, control] of filters) control.ariaPressed = String(filter === chosen);
  }

  for (const filter of ['all', ...groups] as const) {
    const size = rows.filter((row) => passes(filter, row)).length;
    if (size === 0 && filter !== 'all') continue;
    const choose = (): void => {
      chosen = filter;
      update();
    };
    filters.set(filter, button(filter === 'all' ? 'All' : `${GROUPS[filter]} ${size}`, choose));
  }
  search.addEventListener('input', update);
  update();

  const group = element('div', { role: 'group', 'aria-label': 'Filter by outcome' }, ...filters.values());
  return element('main', {}, element('div', { class: 'toolbar' }, group, search), results, count);
}

function searchBox(): HTMLInputElement {
  const placeholder = 'Search tests, steps, logs and bodies (press /)';
  const box = element('input', { type: 'search', 'aria-label': 'Search', placeholder });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus();
  });
  return box;
}
