// A shortcut for the common case of equal XML, where nearly all the time would go into building two DOMs.
// The same form proves that two texts are well-formed and equal. Different forms, or none, prove nothing.
import { checkTextSize } from '../xml/input/limits';
import { XML, XMLNS, XSI } from '../xml/namespaces';
import { isBlank } from '../xml/whiteSpace';
import { textNormalizer, type XmlCompareOptions } from './options';
import { giveUp, scanPlainXml } from './plainXml';

/** Namespaces by prefix, the default one under ''. */
type Scope = ReadonlyMap<string, string>;

interface OpenElement {
  readonly scope: Scope;
  readonly head: string;
  readonly children: string[];
  /** The text before each child, and after the last. */
  texts: string[];
  hasComment: boolean;
}

/** Each level copies the form of its content once more. */
const MAX_DEPTH = 64;

/** A form spells out every namespace, so it can be far longer than its text. In characters. */
const MAX_LENGTH = 2 ** 28;
/** What a short string costs beside its characters, counted as characters. */
const OVERHEAD = 40;

// XML cannot hold these characters, so the parts of a form cannot run into each other.
export const [START, FIELD, ATTRIBUTE, CONTENT, TEXT, END] = ['\x01', '\x02', '\x03', '\x04', '\x05', '\x06'];

export function canonicalForm(text: string, options: XmlCompareOptions): string | undefined {
  const { ignoreOrder = false, ignoreNamespaces = false } = options;
  const normalize = textNormalizer(options);
  checkTextSize(text);
  const document = openElement(new Map([['', '']]).set('xml', XML), '');
  const stack = [document];
  let current = document;
  let length = text.length;
  const isPlain = scanPlainXml(text, {
    open(name, attributes) {
      if (stack.length > MAX_DEPTH) giveUp();
      const scope = scopeWith(attributes, current.scope);
      const head =
        nameForm(expand(name, scope), ignoreNamespaces) + attributesForm(attributes, scope, ignoreNamespaces);
      if ((length += head.length + OVERHEAD) > MAX_LENGTH) giveUp();
      stack.push((current = openElement(scope, head)));
    },
    text: (data) => void (current.texts[current.children.length] += data),
    comment: () => void (current.hasComment = true),
    close() {
      const element = stack.pop()!;
      if (normalize) element.texts = element.texts.map(normalize);
      current = stack[stack.length - 1]!;
      // `join` makes one flat string, which costs the garbage collector far less than the pieces of a sum.
      current.children.push([START, element.head, CONTENT, contentForm(element, ignoreOrder), END].join(''));
      current.texts.push('');
    },
  });
  return isPlain ? document.children[0] : undefined;
}

function openElement(scope: Scope, head: string): OpenElement {
  return { scope, head, children: [], texts: [''], hasComment: false };
}

function contentForm({ children, texts, hasComment }: OpenElement, ignoreOrder: boolean): string {
  // White space around nothing but a comment may be indentation.
  if (children.length === 0) return hasComment && isBlank(texts[0]!) ? TEXT + texts[0] : texts[0]!;
  if (!texts.every(isBlank))
    return texts.map((text, index) => TEXT + text + (children[index] ?? '')).join('');
  return (ignoreOrder ? children.sort() : children).join('');
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function scopeWith(attributes: readonly [string, string][], inherited: Scope): Scope {
  let own: Map<string, string> | undefined;
  for (const [name, uri] of attributes) {
    if (!isDeclaration(name)) continue;
    const prefix = name.slice('xmlns:'.length);
    const isReserved = uri === XML || uri === XMLNS || prefix.startsWith('xml');
    if (isReserved || (prefix !== '' && uri === '') || own?.has(prefix)) giveUp();
    (own ??= new Map()).set(prefix, uri);
  }
  return own ? new Map([...inherited, ...own]) : inherited;
}

function attributesForm(
  attributes: readonly [string, string][],
  scope: Scope,
  ignoreNamespaces: boolean,
): string {
  const forms: string[] = [];
  for (const [written, value] of attributes) {
    if (isDeclaration(written)) continue;
    if (written === 'xml:space') giveUp();
    const name = written.includes(':') ? expand(written, scope) : FIELD + written;
    const isType = name === `${XSI}${FIELD}type`;
    // Where a placeholder may meet a QName, it needs the DOM, which has that name as it was written.
    if (isType && (ignoreNamespaces || !/^[\w.:\xb7-\u02ff-]+$/.test(value))) giveUp();
    forms.push(ATTRIBUTE + nameForm(name, ignoreNamespaces) + TEXT + (isType ? expand(value, scope) : value));
  }
  forms.sort();
  for (let index = 1; index < forms.length; index++) {
    const form = forms[index]!;
    if (forms[index - 1]!.startsWith(form.slice(0, form.indexOf(TEXT) + 1))) giveUp();
  }
  return forms.join('');
}

function nameForm(expanded: string, ignoreNamespaces: boolean): string {
  return ignoreNamespaces ? expanded.slice(expanded.indexOf(FIELD)) : expanded;
}

function expand(name: string, scope: Scope): string {
  const colon = name.indexOf(':');
  const uri = colon === 0 ? undefined : scope.get(colon < 0 ? '' : name.slice(0, colon));
  return (uri ?? giveUp()) + FIELD + name.slice(colon + 1);
}
