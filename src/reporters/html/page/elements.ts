/// <reference lib="dom" />
// Everything from a report enters the page as a text node or an attribute's value. Nothing is parsed as markup.
import { MARKS } from '../../wording';

export type Child = Node | string | false | undefined;

/** How many rows of a list are built at a time. */
const BATCH = 200;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...present(children));
  return made;
}

export function span(className: string, ...children: Child[]): HTMLElement {
  return element('span', { class: className }, ...children);
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', { type: 'button' }, label);
  made.addEventListener('click', onClick);
  return made;
}

export function mark(status: keyof typeof MARKS): HTMLElement {
  return element('span', { class: 'mark', role: 'img', 'aria-label': status, title: status }, MARKS[status]);
}

/** A row that opens. Its content is built when it first does; with no content, it is a plain row. */
export function disclosure(
  className: string,
  row: Child[],
  content: (() => Child[]) | false,
  open: boolean,
): HTMLElement {
  if (!content) return element('div', { class: className }, element('div', { class: 'row' }, ...row));
  const summary = element('summary', { class: 'row' }, ...row);
  const details = element('details', { class: className }, summary);
  const fill = (): void => {
    if (details.childElementCount === 1) details.append(element('div', { class: 'content' }, ...content()));
  };
  // The click comes before the row opens, so that it is never seen empty.
  summary.addEventListener('click', fill);
  details.addEventListener('toggle', fill);
  if (open) fill();
  details.open = open;
  return details;
}

/** A list that starts with its first rows, and with any later one that must not be missed. */
export function longList<Item>(
  items: readonly Item[],
  render: (item: Item, index: number) => HTMLElement,
  stands: (item: Item) => boolean = () => false,
): HTMLElement {
  const rows = (from: number, to: number): HTMLElement[] => {
    const end = Math.min(to, from + BATCH);
    const built = items.slice(from, end).map((item, offset) => render(item, from + offset));
    return end < to ? [...built, gap(end, to)] : built;
  };
  const gap = (from: number, to: number): HTMLElement => {
    const more = button(`Show more (${to - from} left)`, () => {
      const built = rows(from, to);
      more.replaceWith(...built);
      // The button had the focus, and the keyboard should go on from where it stood.
      const first = built[0]!.querySelector('summary') ?? Object.assign(built[0]!, { tabIndex: -1 });
      first.focus();
    });
    more.className = 'more';
    return more;
  };

  const list = element('div', {});
  let next = 0;
  const addUpTo = (end: number): void => {
    if (next < end) list.append(...(next === 0 ? rows(0, end) : [gap(next, end)]));
  };
  const standing = items.flatMap((item, index) => (index >= BATCH && stands(item) ? index : []));
  for (const index of standing.slice(0, BATCH)) {
    addUpTo(index);
    list.append(render(items[index]!, index));
    next = index + 1;
  }
  addUpTo(items.length);
  return list;
}

function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}
