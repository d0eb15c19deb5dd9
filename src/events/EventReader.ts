import { messageOf } from '../base/errors';
import { EventFolder } from './EventFolder';
import type { TestEvent } from './format';

/** Gives the events of a test file that has ended, or `undefined` when the setup file did not run. */
export type TakeEvents = () => TestEvent[] | undefined;

/** A reporter's end of the event logs of one run. Trouble with them costs steps, never a verdict. */
export class EventReader {
  private readonly folder: EventFolder | undefined;

  constructor(private readonly warn: (message: string) => void) {
    try {
      this.folder = new EventFolder();
    } catch (error) {
      this.lose(error);
    }
  }

  /** Call this before the test file starts. */
  async expect(testPath: string): Promise<TakeEvents> {
    const { folder } = this;
    const eventLog = await folder?.expect(testPath).catch((error: unknown) => void this.lose(error));
    return () => {
      try {
        return folder && eventLog ? folder.take(testPath, eventLog) : [];
      } catch (error) {
        return this.lose(error);
      }
    };
  }

  close(): void {
    this.folder?.remove();
  }

  private lose(error: unknown): TestEvent[] {
    this.warn(`the report will lack steps, which pass through a temporary folder: ${messageOf(error)}`);
    return [];
  }
}
