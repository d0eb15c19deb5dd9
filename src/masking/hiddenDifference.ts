import { stripColours } from '../base/colourCodes';
import { mask, type Secrets } from './mask';
import { MASK } from './names';

const THEY_DIFFER = `The values shown as ${MASK} differ. jest-wiretap masks them in failures; console.log shows them.`;
const SWITCH = `To see what ${MASK} hides, run with WIRETAP_MASK=0 or call configure({ mask: false }).`;

/** How failures say that a secret was not the expected one. */
const RECEIVED_SECRET =
  /(?:\breceived(?: a different)?|^Received[ \w]*:|The result is|Found) +["']?\*\*\*|: '\*\*\*' is not|\bexpected ("[^"\n]*\*\*\*[^"\n]*"), received \1/m;

const END_OF_MESSAGE = /(?=(?:\n {4}at .*){1,200}$)|$/;

/** Masks a failure message, and names the switch when the mask hides the very difference. */
export function maskFailureText(message: string, secrets: Secrets): string {
  const masked = mask(message, secrets);
  if (!masked.includes(MASK) || masked.includes(SWITCH)) return masked;
  const plain = stripColours(masked);
  const hint = sidesLookAlike(plain) ? `${THEY_DIFFER}\n${SWITCH}` : RECEIVED_SECRET.test(plain) && SWITCH;
  return hint ? masked.replace(END_OF_MESSAGE, `\n\n${hint}`) : masked;
}

/** Whether a masked line stands on both sides of a diff. */
function sidesLookAlike(message: string): boolean {
  const side = (label: RegExp): string[] =>
    Array.from(message.matchAll(label), ([, value]) => value!).filter((value) => value.includes(MASK));
  const expected = new Set(side(/^ *(?:-|Expected[ \w]*:) +(.*)$/gm));
  return side(/^ *(?:\+|Received[ \w]*:) +(.*)$/gm).some((value) => expected.has(value));
}
