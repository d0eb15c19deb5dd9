import { plural } from '../../../base/text';
import type { ReportWsdl } from '../../report';
import { disclosure, element, span, type Child } from './elements';

/** So many operations fit on a few lines, and are shown at once. */
const MAX_OPEN = 12;

/** Which operations of a WSDL the run called, and which it never did. */
export function wsdlView({ file, operations }: ReportWsdl, _: number, all: ReportWsdl[]): HTMLElement {
  const called = operations.filter(({ calls }) => calls > 0);
  const never = operations.filter(({ calls }) => calls === 0);
  const filled = span('');
  filled.style.width = `${(100 * called.length) / Math.max(1, operations.length)}%`;
  const row = [
    span(
      'title',
      file,
      ' ',
      span('soft', `${called.length} of ${plural(operations.length, 'operation')} called`),
    ),
    element('span', { class: 'bar', 'aria-hidden': 'true' }, called.length > 0 && filled),
  ];
  const content = (): Child[] => [
    listOf('Called', 'passed', called),
    listOf('Never called', 'pending', never),
  ];
  return disclosure('wsdl passed', row, content, all.length === 1 && operations.length <= MAX_OPEN);
}

function listOf(label: string, className: string, operations: ReportWsdl['operations']): Child {
  const items = operations.map(({ name, calls }) =>
    element('li', { class: 'badge' }, name, calls > 0 && span('soft', ` ×${calls}`)),
  );
  const list = element('ul', { 'aria-label': label }, ...items);
  return items.length > 0 && element('div', { class: `operations ${className}` }, span('soft', label), list);
}
