import type { JsonObject } from '../base/toJson';
import { maskedFields, secretsOfFields } from './fields';
import { maskFailureText } from './hiddenDifference';
import { mask, maskKnown, maskLines, type Secrets } from './mask';
import { maskError } from './maskError';
import { maskedMessage, secretsOfMessage, type HttpMessage } from './messages';
import { andPasswords, NO_RULES, type Redact } from './names';
import { SecretValues } from './SecretValues';

/** Masks by one set of rules, and by the values that it has learnt. One that is off changes nothing. */
export class Masker {
  private readonly secrets: Secrets;
  private stricter: Masker | undefined;

  constructor(
    redact: Redact = NO_RULES,
    private readonly isOn: boolean,
    earlier?: Masker,
  ) {
    this.secrets = { redact, values: new SecretValues(earlier?.secrets.values) };
  }

  /** The secret values in a request or response. */
  secretsOf(message: HttpMessage): string[] {
    return secretsOfMessage(message, this.secrets.redact);
  }

  /** From now on these values are masked wherever they appear. */
  learn(values: Iterable<string>): this {
    for (const value of values) this.secrets.values.add(value);
    return this;
  }

  learnFields(fields: JsonObject): this {
    return this.learn(secretsOfFields(fields, this.secrets.redact));
  }

  /** For requests, notes and log fields, where `password` is a secret's name too. */
  withPasswords(): Masker {
    return (this.stricter ??= new Masker(andPasswords(this.secrets.redact), this.isOn, this));
  }

  text(text: string): string {
    return this.isOn ? mask(text, this.secrets) : text;
  }

  /** For text such as the title of a test, where `Cookie: is sent` holds no secret. */
  prose(text: string): string {
    return this.isOn ? maskKnown(text, this.secrets) : text;
  }

  /** For source code: every line keeps its number. */
  source(code: string): string {
    return this.isOn ? maskLines(code, this.secrets) : code;
  }

  /** It says how to see a masked value that is the very cause of the failure. */
  failure(text: string): string {
    return this.isOn ? maskFailureText(text, this.secrets) : text;
  }

  fields<Fields extends JsonObject>(fields: Fields): Fields {
    return this.isOn ? maskedFields(fields, this.secrets) : fields;
  }

  error(thrown: unknown): unknown {
    return this.isOn ? maskError(thrown, this.secrets) : thrown;
  }

  message<Message extends HttpMessage>(message: Message): Message {
    const { secrets } = message.url === undefined ? this : this.withPasswords();
    return this.isOn ? maskedMessage(message, secrets) : message;
  }
}
