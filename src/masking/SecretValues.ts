import { isPlainWord, isStandIn } from './lookalikes';
import type { Span } from './names';

/** Masking a shorter value wherever it occurs would garble text that has nothing to do with it. */
const MIN_LENGTH = 6;
/** How much of a value must be left before a "…" for it to count as that value, cut short. */
const MIN_CUT_LENGTH = 12;
/** Up to this many different beginnings, searching for each is quicker than one pass over the text. */
const FEW = 32;

const HARMLESS_PARAMETER =
  /^(domain|path|expires|max-age|samesite|priority|realm|uri|algorithm|qop|nc|username)$/i;
const CREDENTIAL_PARAMETER = /sess|sid|auth|token|key|secret|pass|jwt|[cx]srf/i;
const XML_ESCAPES = Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' });

/** Values that are known to be secret. They are found in any text, in part and in their escaped forms too. */
export class SecretValues {
  private readonly added = new Set<string>();
  private readonly forms = new Set<string>();
  /** Thousands of tokens may be known, so they are looked up by their first characters and their length. */
  private readonly byBeginning = new Map<string, { lengths: Set<number>; forms: string[] }>();

  constructor(private readonly inherited?: SecretValues) {}

  add(value: string): void {
    if (this.added.has(value)) return;
    this.added.add(value);
    for (const form of partsOf(value.trim()).flatMap(formsOf)) {
      if (this.forms.has(form)) continue;
      this.forms.add(form);
      const beginning = form.slice(0, MIN_LENGTH);
      let group = this.byBeginning.get(beginning);
      if (!group) this.byBeginning.set(beginning, (group = { lengths: new Set(), forms: [] }));
      group.lengths.add(form.length);
      group.forms.push(form);
    }
  }

  findIn(text: string): Span[] {
    const spans = this.inherited?.findIn(text) ?? [];
    let cut = -1;
    for (const start of this.beginningsIn(text)) {
      const { lengths, forms } = this.byBeginning.get(text.slice(start, start + MIN_LENGTH))!;
      for (const length of lengths) {
        if (this.forms.has(text.slice(start, start + length))) spans.push([start, start + length]);
      }
      if (cut < start) cut = text.indexOf('…', start) >>> 0;
      if (cut - start < MIN_CUT_LENGTH || cut - start >= Math.max(...lengths)) continue;
      const stump = text.slice(start, cut);
      if (forms.some((form) => form.startsWith(stump))) spans.push([start, cut]);
    }
    return spans;
  }

  private beginningsIn(text: string): number[] {
    const starts: number[] = [];
    if (this.byBeginning.size > FEW) {
      for (let at = 0; at + MIN_LENGTH <= text.length; at++) {
        if (this.byBeginning.has(text.slice(at, at + MIN_LENGTH))) starts.push(at);
      }
      return starts;
    }
    for (const beginning of this.byBeginning.keys()) {
      for (let at = text.indexOf(beginning); at >= 0; at = text.indexOf(beginning, at + 1)) starts.push(at);
    }
    return starts.sort((a, b) => a - b);
  }
}

/** The value, and what code takes out of it: a token without its scheme, a Basic password, one cookie. */
function partsOf(value: string): string[] {
  const parts = [value];
  const [, scheme, token] = /^([\w-]+) +(\S+)$/.exec(value) ?? [];
  if (token) parts.push(token);
  if (token && scheme!.toLowerCase() === 'basic') {
    const pair = Buffer.from(token, 'base64').toString();
    parts.push(pair, pair.slice(pair.indexOf(':') + 1));
  }
  for (const [, name, part] of value.matchAll(/(?:^|[;,\s])([^=;,\s]+)="?([^;,"\s]+)/g)) {
    // Beside the session, cookies hold settings such as `lang=english`.
    const isSetting = isPlainWord(part!) && !CREDENTIAL_PARAMETER.test(name!);
    if (!isSetting && !HARMLESS_PARAMETER.test(name!)) parts.push(part!);
  }
  return parts;
}

function formsOf(value: string): string[] {
  if (value.length < MIN_LENGTH || isStandIn(value)) return [];
  if (/^[\w.-]+$/.test(value)) return [value];
  const decoded = [
    value,
    XML_ESCAPES.reduceRight((text, [raw, escape]) => text.replaceAll(escape, raw), value),
    attempt(() => decodeURIComponent(value)),
    attempt(() => decodeURIComponent(value.replaceAll('+', ' '))),
    value.includes('\\') ? attempt(() => JSON.parse(`"${value}"`) as string) : '',
  ];
  return [...new Set(decoded)].flatMap(escapedForms).filter((form) => form.length >= MIN_LENGTH);
}

function escapedForms(value: string): string[] {
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const inXml = XML_ESCAPES.reduce((text, [raw, escape]) => text.replaceAll(raw, escape), value);
  const inUrl = attempt(() => encodeURIComponent(value));
  const inForm = new URLSearchParams({ '': value }).toString().slice(1);
  return [value, inJson(value), inJson(inJson(value)), inXml, inXml.replaceAll('&quot;', '"'), inUrl, inForm];
}

function attempt(convert: () => string): string {
  try {
    return convert();
  } catch {
    return '';
  }
}
