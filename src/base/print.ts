import { loadOnce } from './loadOnce';
import { clip, escapeControls } from './text';

const prettyFormat = loadOnce(() => require('pretty-format') as typeof import('pretty-format'));

/** A node of ours prints itself on several lines. */
const XML_NODE = {
  test: (value: unknown) =>
    typeof value === 'object' && value !== null && Symbol.for('jest-wiretap.node') in value,
  serialize: (node: { toJSON(): { xml: string } }) => node.toJSON().xml.replace(/>\n\s*</g, '><'),
};

/** Any value on one line of bounded length, as Jest would print it. */
export function print(value: unknown, limit = 300): string {
  if (typeof value === 'string') return escapeControls(clip(JSON.stringify(value), limit));
  const { format, plugins } = prettyFormat();
  const text = format(value, {
    min: true,
    maxDepth: 6,
    maxWidth: 30,
    plugins: [XML_NODE, plugins.AsymmetricMatcher, plugins.DOMElement],
  });
  return escapeControls(clip(text, limit));
}
