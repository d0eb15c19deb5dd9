import type { Json, JsonObject } from '../base/toJson';
import { isBusinessRecord, isHeaderName } from './lookalikes';
import { mask, maskKnown, maskName, type Secrets } from './mask';
import { MASK, namesSecret, type Redact } from './names';

/** A copy in which secret fields, and secrets in the text of other fields, are masked at every depth. */
export function maskedFields<Fields extends JsonObject>(fields: Fields, secrets: Secrets): Fields {
  const entries = Object.entries(fields).map(([name, value]) => [
    maskName(name, secrets),
    isSecretField(name, value, secrets.redact) ? MASK : maskedValue(value, secrets),
  ]);
  return Object.fromEntries(entries) as Fields;
}

function isSecretField(name: string, value: Json, redact: Redact): boolean {
  return namesSecret(name, redact) && !isBusinessRecord(name, JSON.stringify(value), redact);
}

/** The value in `['cookie', 'a=1']`. */
function isSecretItem(item: Json, previous: Json | undefined, redact: Redact): boolean {
  return (
    typeof item === 'string' &&
    typeof previous === 'string' &&
    namesSecret(previous, redact) &&
    !isHeaderName(item)
  );
}

function maskedValue(value: Json, secrets: Secrets): Json {
  if (typeof value === 'string') return mask(value, secrets);
  if (typeof value === 'number') return maskKnown(String(value), secrets) === String(value) ? value : MASK;
  if (Array.isArray(value)) {
    return value.map((item, at) =>
      isSecretItem(item, value[at - 1], secrets.redact) ? MASK : maskedValue(item, secrets),
    );
  }
  return typeof value === 'object' && value !== null ? maskedFields(value, secrets) : value;
}

/** The values of the secret fields, at every depth. */
export function secretsOfFields(fields: Json, redact: Redact): string[] {
  if (typeof fields !== 'object' || fields === null) return [];
  return Object.entries(fields).flatMap(([name, value]) =>
    typeof value === 'string' && namesSecret(name, redact) ? value : secretsOfFields(value, redact),
  );
}
