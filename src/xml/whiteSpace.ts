// XML's white space is these four characters. JavaScript's `trim` would also take a no-break space.
import { isElement, isText, type Element, type Node } from './dom';

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

export function trimSpace(text: string): string {
  const start = text.search(/[^ \t\r\n]/);
  if (start < 0) return '';
  let end = text.length;
  while (' \t\r\n'.includes(text[end - 1]!)) end--;
  return text.slice(start, end);
}

/** As XPath's `normalize-space`. */
export function collapseSpace(text: string): string {
  return trimSpace(text).replace(/[ \t\r\n]{2,}|[\t\r\n]/g, ' ');
}

/** Whether `xml:space="preserve"` is in force in an element, given whether it is in the parent. */
export function preservesSpace(element: Element, inherited: boolean): boolean {
  if (element.attributes.length === 0) return inherited;
  const space = element.getAttribute('xml:space');
  return space ? space === 'preserve' : inherited;
}

/** Whether all the text in a node is indentation: blank, and around elements or comments on lines of their own. */
export function holdsOnlyMarkup(parent: Node): boolean {
  let [hasElement, hasComment, hasLineBreak] = [false, false, false];
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (isElement(child)) hasElement = true;
    else if (!isText(child)) hasComment = true;
    else if (!isBlank(child.nodeValue!)) return false;
    else hasLineBreak ||= child.nodeValue!.includes('\n');
  }
  return hasElement || (hasComment && hasLineBreak);
}
