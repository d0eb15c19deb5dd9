import { stripColours } from '../base/colourCodes';
import { mask, type Secrets } from './mask';
import { MASK } from './names';

const THEY_DIFFER = `The values shown as ${MASK} differ. jest-wiretap masks them in failures; console.log shows them.`;
const SWITCH = `To see what ${MASK} hides, run with WIRETAP_MASK=0 or call configure({ mask: false }).`;

/** How our own explanations say that a secret was not the expected one. */
const RECEIVED_SECRET =
  /(?:\breceived(?: a different)?|The result is) ["']?\*\*\*|: '\*\*\*' is not|\bexpected ("[^"\n]*\*\*\*[^"\n]*"), received \1/;

/** Masks a failure message, and names the switch when the mask hides the very difference. */
export function maskFailureText(message: string, secrets: Secrets): string {
  const masked = mask(message, secrets);
  if (!masked.includes(MASK) || masked.includes(SWITCH)) return masked;
  const plain = stripColours(masked);
  if (sidesLookAlike(plain)) return `${masked}\n\n${THEY_DIFFER}\n${SWITCH}`;
  return RECEIVED_SECRET.test(plain) ? `${masked}\n\n${SWITCH}` : masked;
}

/** Whether a masked line stands on both sides of a diff. */
function sidesLookAlike(message: string): boolean {
  const side = (label: RegExp): string[] =>
    Array.from(message.matchAll(label), ([, value]) => value!).filter((value) => value.includes(MASK));
  const expected = new Set(side(/^ *(?:-|Expected[ \w]*:) +(.*)$/gm));
  return side(/^ *(?:\+|Received[ \w]*:) +(.*)$/gm).some((value) => expected.has(value));
}
