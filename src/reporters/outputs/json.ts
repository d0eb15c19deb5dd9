import type { Report } from '../report';

/** One line for each file and test, because a whole report can be longer than any string. */
export function* jsonReport({ files, tests, ...head }: Report): Iterable<string> {
  yield JSON.stringify(head).slice(0, -1);
  for (const [name, items] of Object.entries({ files, tests })) {
    yield `,\n"${name}":[`;
    for (const [index, item] of items.entries()) yield `${index > 0 ? ',' : ''}\n${JSON.stringify(item)}`;
    yield '\n]';
  }
  yield '}\n';
}
