import type { ReportLog, ReportStep, ReportTest } from '../../report';
import { fieldsText, isStep } from '../../wording';

type Searchable = ReportTest | ReportStep | ReportLog;

const texts = new WeakMap<Searchable, string>();

/** The words of a query. Double quotes keep a phrase together. */
export function wordsOf(query: string): string[] {
  const found = query.toLowerCase().matchAll(/(?<!\S)"([^"]+)"(?!\S)|\S+/g);
  return Array.from(found, ([word, phrase]) => phrase ?? word);
}

/** Everything that a test, step or log line shows when it is fully open, in lower case. */
export function searchText(item: Searchable): string {
  let text = texts.get(item);
  if (text === undefined) texts.set(item, (text = partsOf(item, []).join('\n').toLowerCase()));
  return text;
}

function partsOf(item: Searchable, parts: (string | undefined)[]): (string | undefined)[] {
  if ('attempts' in item) {
    parts.push(item.title, item.file, item.project);
    for (const { errors, steps, logs } of item.attempts) {
      parts.push(...errors);
      for (const inner of [...steps, ...logs]) partsOf(inner, parts);
    }
  } else if (isStep(item)) {
    parts.push(item.title, fieldsText(item.notes), item.error, item.stub);
    for (const message of [item.request, item.response]) {
      if (message) parts.push(fieldsText(message.headers), message.body);
    }
    for (const { name, encoding, body } of item.attachments)
      parts.push(name, encoding === 'utf8' ? body : '');
    for (const inner of [...item.steps, ...item.logs]) partsOf(inner, parts);
  } else {
    parts.push(item.message, fieldsText(item.context));
  }
  return parts;
}
