import { BODY_FILE, curlCommand, hasWholeBody } from '../../curl';
import type { ReportRequest } from '../../report';
import { button, element } from './elements';

/** A button, and the place where it shows the command: a page served by plain HTTP may not write the clipboard. */
export function copyCurl(request: ReportRequest): { control: HTMLElement; view: HTMLElement } {
  const view = element('div', { class: 'curl' });
  const control = button('Copy as curl', async () => {
    const command = curlCommand(request);
    const text = element('pre', { tabindex: '0' }, command);
    const note = element('p', { class: 'soft', 'aria-live': 'polite' });
    view.replaceChildren(text, note);
    const advice = [
      command.includes('***') && `Put the real values in place of ***.`,
      !hasWholeBody(request) && `The report does not hold this body as it was sent: save it as ${BODY_FILE}.`,
    ];
    try {
      await navigator.clipboard.writeText(command);
      advice.unshift('Copied.');
    } catch {
      getSelection()?.selectAllChildren(text);
      advice.unshift('Press Ctrl+C or ⌘C to copy.');
    }
    note.append(advice.filter(Boolean).join(' '));
  });
  return { control, view };
}
