// fontoxpath's dates, times and durations keep their seconds as doubles, so each of ours also gets its exact text.
import { XS } from '../../xml/namespaces';
import { itemOf, type Item } from '../items/Item';
import { callEngine } from '../items/sequences';

export function withText(type: string, engineType: string, text: string): Item {
  const [{ value }] = callEngine(XS, engineType, [[itemOf('string', text)]]) as [Item<object>];
  return itemOf(type, Object.assign(value, { toString: () => text }));
}

/** A value that fontoxpath made, such as the current time, has noise in the last digits of its seconds. */
export function exactText({ value }: Item): string {
  const text = String(value);
  if (Object.hasOwn(value as object, 'toString')) return text;
  return text.replace(/\d+\.\d{10,}/, (seconds) => Number(seconds).toFixed(9));
}
