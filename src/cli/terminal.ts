// What a WSDL or a client says reaches the terminal as text, and cannot steer it.
import { escapeControls } from '../base/text';

export function printLine(text: string): void {
  process.stdout.write(`${escapeControls(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`jest-wiretap: ${escapeControls(text)}\n`);
}
