import type { Json, JsonObject } from '../journalEvents';
import { mask, maskKnown, type Secrets } from './mask';
import { MASK, namesSecret } from './names';

/** A copy in which secret fields, and secrets in the text of other fields, are masked at every depth. */
export function maskedFields<Fields extends JsonObject>(fields: Fields, secrets: Secrets): Fields {
  const entries = Object.entries(fields).map(([name, value]) => [
    maskKnown(name, secrets),
    namesSecret(name, secrets.redact) ? MASK : maskedValue(value, secrets),
  ]);
  return Object.fromEntries(entries) as Fields;
}

function maskedValue(value: Json, secrets: Secrets): Json {
  if (typeof value === 'string') return mask(value, secrets);
  if (typeof value === 'number') return maskKnown(String(value), secrets) === String(value) ? value : MASK;
  if (Array.isArray(value)) return value.map((item) => maskedValue(item, secrets));
  return typeof value === 'object' && value !== null ? maskedFields(value, secrets) : value;
}
