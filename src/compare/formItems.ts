// Items read back from a canonical form, for a verdict that needs pairing but no DOM. They cannot be shown.
import type { Node } from '../xml/dom';
import { ATTRIBUTE, END, FIELD, START } from './canonicalForm';
import { byName, newItem, textName, withMeaning, type Item } from './items';
import type { ValueReader } from './toItems';

const NO_NODE = {} as Node;

/** `form` must keep the order of elements. `read` is given for the expected side. */
export function formItems(form: string, ignoreOrder: boolean | undefined, read?: ValueReader): Item {
  let at = 0;
  const field = (): string => {
    const start = ++at;
    while (form.charCodeAt(at) > END.charCodeAt(0)) at++;
    return form.slice(start, at);
  };
  const named = (type: Item['type']): Item => {
    const uri = field();
    return newItem(type, NO_NODE, field(), uri);
  };
  const withValue = (item: Item, value: string): Item => withMeaning(item, read ? read(value) : value);

  const element = (): Item => {
    const item = named('element');
    const attributes: Item[] = [];
    while (form[at] === ATTRIBUTE) {
      const [attribute, value] = [named('attribute'), field()];
      // A QName has two fields, and keeps no written value.
      if (form[at] === FIELD) attribute.value = value + FIELD + field();
      else withValue(attribute, value);
      attributes.push(attribute);
    }
    if (attributes.length > 0) item.attributes = attributes.sort(byName);
    withValue(item, field());
    const children: Item[] = [];
    for (let texts = 0; form[at] !== END;) {
      if (form[at] === START) {
        children.push(element());
        continue;
      }
      const text = field();
      if (text !== '')
        children.push(withValue(newItem('text', NO_NODE, textName(texts++, ignoreOrder)), text));
    }
    at++;
    if (children.length > 0) item.children = children;
    item.open ||= attributes.some(({ open }) => open) || children.some(({ open }) => open);
    return item;
  };
  return element();
}
