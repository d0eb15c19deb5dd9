// Requests, responses and attachments.
import type { Mark } from '../../differences/marks';
import { prettyTokens } from '../../pretty';
import type { Token } from '../../pretty/tokens';
import type { Body, Message, ReportAttachment, ReportStep } from '../../report';
import { cutMark, sizeText } from '../../wording';
import { copyCurl } from './copyCurl';
import { button, element, span, type Child } from './elements';

const IMAGE_TYPE = /^image\/(?:png|jpeg|gif|webp|avif|svg\+xml)$/i;
/** A body with more pieces is indented but not coloured, which would take an element for each. */
const MAX_COLOURED = 10_000;

export function exchangeView({ request, response, stub, fallback }: ReportStep, marks: Mark[] = []): Child[] {
  if (!request) return [];
  return [
    stub !== undefined &&
      element('p', { class: 'stub' }, span('soft', fallback ? 'Answered by ' : 'Stub '), stub),
    element(
      'div',
      { class: 'exchange' },
      messageView('Request', request, marks, copyCurl(request)),
      response && messageView(`Response ${response.status}`, response, []),
    ),
  ];
}

export function attachmentView(attachment: ReportAttachment): HTMLElement {
  const { name, mediaType, encoding, body, truncated } = attachment;
  const data = encoding === 'base64' ? `;base64,${body}` : `,${encodeURIComponent(wellFormed(body))}`;
  // Saved, never opened: an attached page must not run.
  const download = element('a', { href: `data:application/octet-stream${data}`, download: name }, 'Download');
  const { toggle, view } = encoding === 'utf8' ? bodyView(attachment, []) : {};
  return element(
    'div',
    { class: 'panel attachment' },
    caption(name, attachment, toggle, !truncated && download),
    IMAGE_TYPE.test(mediaType) &&
      !truncated &&
      element('img', { src: `data:${mediaType}${data}`, alt: name }),
    view,
    truncated && element('p', { class: 'cut' }, cutMark(attachment)),
  );
}

function messageView(
  title: string,
  message: Message,
  marks: Mark[],
  curl?: ReturnType<typeof copyCurl>,
): HTMLElement {
  const headers = Object.entries(message.headers).flatMap(([name, value], index) => [
    span('soft', `${index > 0 ? '\n' : ''}${name}: `),
    value,
  ]);
  const { toggle, view } = bodyView(message, marks);
  return element(
    'div',
    { class: 'panel' },
    caption(title, message, curl?.control, toggle),
    curl?.view,
    headers.length > 0 && element('pre', { class: 'headers' }, ...headers),
    view,
    message.truncated && element('p', { class: 'cut' }, cutMark(message)),
  );
}

function caption(title: string, body: Body & { mediaType?: string }, ...actions: Child[]): HTMLElement {
  const facts = body.size > 0 ? [body.mediaType, sizeText(body)].filter(Boolean).join(', ') : 'no body';
  return element('div', { class: 'caption' }, element('b', {}, title), span('soft', facts), ...actions);
}

function bodyView(
  content: Body & { mediaType?: string },
  marks: Mark[],
): { view?: HTMLElement; toggle?: HTMLElement } {
  if (!content.body) return {};
  const view = element('pre', { class: 'body', tabindex: '0' }, content.body);
  const tokens = prettyTokens(content);
  if (!tokens) return { view };
  const show = (raw: boolean): void => {
    toggle.ariaPressed = String(raw);
    view.replaceChildren(...(raw ? [content.body] : marked(tokens, marks)));
  };
  const toggle = button('Raw', () => show(toggle.ariaPressed !== 'true'));
  show(false);
  // A long body scrolls inside its panel.
  if (marks.length > 0)
    requestAnimationFrame(
      () => (view.scrollTop = view.querySelector('mark')!.offsetTop - view.clientHeight / 2),
    );
  return { view, toggle };
}

function marked(tokens: Token[], marks: Mark[]): (Node | string)[] {
  const piece = (from: number, to?: number): (Node | string)[] =>
    coloured(tokens.slice(from, to), tokens.length);
  let next = 0;
  const pieces = marks
    .toSorted((a, b) => a.first - b.first)
    .flatMap(({ first, last, reason }) => {
      if (first < next) return [];
      const before = piece(next, first);
      next = last + 1;
      return [...before, element('mark', { title: reason }, ...piece(first, next))];
    });
  return [...pieces, ...piece(next)];
}

function coloured(tokens: Token[], total: number): (Node | string)[] {
  if (total > MAX_COLOURED) return [tokens.map(([, text]) => text).join('')];
  return tokens.map(([kind, text]) => (kind === 'plain' ? text : span(`t-${kind}`, text)));
}

/** `encodeURIComponent` throws on half a surrogate pair. */
function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\ufffd');
}
