// Snapshots are committed, so what they take from a recorded message must not hold its secrets.
import { fileState } from '../../../base/fileState';
import { isSecretName, MASK, maskByName } from '../../../masking';
import { isSlimdomNode, printNode } from '../../../xml/nodesInTests';

export const recordedHeaders = fileState('recordedHeaders', () => new WeakSet<object>());

type Printer = (value: unknown, config: never, indentation: string, depth: number, refs: never) => string;

/** For `expect.addSnapshotSerializer`: nodes as XML, and the headers of a recorded message, both masked. */
export const snapshotSerializer = {
  test: (value: unknown): boolean => isSlimdomNode(value) || recordedHeaders().has(value as object),
  serialize(
    value: object,
    config: never,
    indentation: string,
    depth: number,
    refs: never,
    print: Printer,
  ): string {
    if (isSlimdomNode(value)) return printNode(value).replaceAll('\n', `\n${indentation}`);
    const masked = Object.entries(value as Record<string, string>).map(([name, text]) => [
      name,
      isSecretName(name) ? MASK : maskByName(text),
    ]);
    return print(Object.fromEntries(masked), config, indentation, depth, refs);
  },
};
