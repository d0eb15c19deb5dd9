import { UsageError } from '../base/errors';
import type { Condition } from '../conditions/Condition';
import type { Document } from './dom';
import { parseXml } from './input/parse';
import { XML_SOURCE, type XmlProvider } from './source';

/** @internal A piece of a template: markup as written, or what an interpolated value became. */
export type TemplatePart =
  | string
  | { readonly text: string; readonly markup: string }
  | { readonly placeholder: Condition }
  /** `embedded` also undoes a default namespace of the markup around it. */
  | { readonly markup: string; readonly embedded: string };

const PARTS = Symbol.for('jest-wiretap.templateParts');

/** What the `xml` tag gives: an XML source, whose `toString()` is its markup. */
export class XmlTemplate implements XmlProvider {
  /** @internal */
  constructor(parts: readonly TemplatePart[]) {
    // Enumerable, or all templates would be the same to `toEqual`.
    Object.defineProperty(this, PARTS, { value: parts, enumerable: true });
  }

  [XML_SOURCE](): Document {
    return parseXml(this.toString());
  }

  toString(): string {
    return joinParts(partsOf(this)!, (part) => {
      if ('text' in part) return part.markup;
      throw new UsageError(
        `This xml template has a placeholder (${part.placeholder.description}), so it can only be the expected XML of a comparison.`,
      );
    });
  }

  /** What Jest prints for a template. */
  toJSON(): string {
    return joinParts(partsOf(this)!, (part) =>
      'text' in part ? part.markup : `\${${part.placeholder.description}}`,
    );
  }
}

/** @internal `undefined` for anything but a template. */
export function partsOf(value: unknown): readonly TemplatePart[] | undefined {
  return (value as { [PARTS]?: TemplatePart[] } | null | undefined)?.[PARTS];
}

/** @internal */
export function joinParts(
  parts: readonly TemplatePart[],
  writeValue: (part: Extract<TemplatePart, { text: string } | { placeholder: Condition }>) => string,
): string {
  const hasDefault = parts.some((part) => typeof part === 'string' && /\sxmlns\s*=/.test(part));
  const write = (part: TemplatePart): string => {
    if (typeof part === 'string') return part;
    if ('embedded' in part) return hasDefault ? part.embedded : part.markup;
    return writeValue(part);
  };
  return parts.map(write).join('');
}
