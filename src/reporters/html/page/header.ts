import { plural } from '../../../base/text';
import type { Report } from '../../report';
import { duration, headline } from '../../wording';
import { button, element, span } from './elements';
import { errorView } from './timeline';
import { wsdlView } from './wsdls';

export function headerView(report: Report): HTMLElement[] {
  const counts = Object.entries(report.summary).filter(([, count]) => count > 0);
  const facts = [
    counts.map(([status, count]) => `${count} ${status}`).join(', '),
    plural(report.files.length, 'file'),
    duration(report.durationMs).replaceAll(' ', '\u00a0'),
    new Date(report.startedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  ];
  const proportions = counts.map(([status, count]) => {
    const part = span(status);
    part.style.flexGrow = String(count);
    return part;
  });
  const summary = element('p', { class: 'soft' }, facts.filter(Boolean).join(' · '));
  return [
    element('header', {}, element('div', {}, element('h1', {}, headline(report)), summary), themeButton()),
    element('div', { class: 'proportions', 'aria-hidden': 'true' }, ...proportions),
    ...report.errors.map(errorView),
    ...(report.wsdls ?? []).map(wsdlView),
  ];
}

/** The page follows the system until this is pressed. */
function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const other = (): string =>
    (dataset.theme ?? (system.matches ? 'dark' : 'light')) === 'dark' ? 'light' : 'dark';
  const label = (): string => (other() === 'dark' ? 'Dark theme' : 'Light theme');
  const toggle = button(label(), () => {
    dataset.theme = other();
    toggle.textContent = label();
  });
  system.addEventListener('change', () => (toggle.textContent = label()));
  return toggle;
}
