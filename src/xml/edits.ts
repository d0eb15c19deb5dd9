import { fileState } from '../base/fileState';
import { slimdom, type Document, type Node } from './dom';

const watched = fileState('watchedDocuments', () => new WeakMap<Node, () => boolean>());

/** For a document that users can reach, but that should stay as it was parsed. */
export function watchForEdits(document: Document): void {
  let edited = false;
  const observer = new (slimdom().MutationObserver)(() => (edited = true));
  observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  watched().set(document, () => (edited ||= observer.takeRecords().length > 0));
}

/** Whether the node's document is watched and unchanged, so that what was derived from it still holds. */
export function isAsParsed(node: Node): boolean {
  return watched().get(node.ownerDocument ?? node)?.() === false;
}
