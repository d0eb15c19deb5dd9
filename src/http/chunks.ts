/** A body that comes in pieces. Unlike an async generator, it can be cancelled while it waits for the next one. */
export interface Chunks {
  /** `undefined` at the end. The next call must wait for this one. */
  read(): Promise<Buffer | undefined>;
  cancel(this: void): void;
}
