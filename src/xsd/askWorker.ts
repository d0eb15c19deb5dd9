import { statSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import type { Worker } from 'node:worker_threads';
import { loadOnce } from '../base/loadOnce';
import type { Channel, Reply, Request } from './protocol';

type Connection = Channel & { readonly worker: Worker };

const PATIENCE_MS = 120_000;

const threads = loadOnce(() => require('node:worker_threads') as typeof import('node:worker_threads'));

/** Puts a request to libxml2 and blocks until it answers. */
export function askWorker(request: Request): Exclude<Reply, { outcome: 'crashed' }> {
  // One worker serves every test file of a process: nothing would stop a worker for each file, and each holds
  // its own libxml2. Node's modules are the only objects that Jest's sandboxes share, so it is kept on one.
  const script = join(__dirname, 'libxml2.chunk.js');
  const slot = Symbol.for(`jest-wiretap.worker ${script}`);
  const shared = threads() as unknown as Record<symbol, Connection | undefined>;
  const { worker, port, signal } = (shared[slot] ??= connect(script));

  Atomics.store(signal, 0, 0);
  port.postMessage(request);
  // The wake-up for one reply can come late, during the wait for the next.
  while (Atomics.wait(signal, 0, 0, PATIENCE_MS) === 'ok' && Atomics.load(signal, 0) === 0);
  const reply = threads().receiveMessageOnPort(port)?.message as Reply | undefined;
  if (reply && reply.outcome !== 'crashed') return reply;

  shared[slot] = undefined;
  void worker.terminate();
  throw new Error(
    `The schema validator failed: ${reply?.reason ?? `no answer in ${PATIENCE_MS / 1000} seconds`}.`,
  );
}

function connect(script: string): Connection {
  // A worker reports a missing script by an event, which a blocked thread would never see.
  statSync(script);
  const { port1, port2 } = new (threads().MessageChannel)();
  // Made outside the sandbox, which it would otherwise keep in memory.
  const channel = runInThisContext('({ signal: new Int32Array(new SharedArrayBuffer(4)) })') as Channel;
  const workerData: Channel = { port: port2, signal: channel.signal };
  const worker = new (threads().Worker)(script, { workerData, transferList: [port2], execArgv: [] });
  worker.unref();
  return Object.assign(channel, { worker, port: port1 });
}
