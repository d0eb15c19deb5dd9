import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { MessagePort, Worker } from 'node:worker_threads';
import { loadOnce } from '../base/loadOnce';
import { processState } from './processState';
import type { Channel, Reply, Request } from './protocol';

interface Connection {
  signal?: Int32Array;
  worker?: Worker;
  port?: MessagePort;
}

const PATIENCE_MS = 120_000;

const threads = loadOnce(() => require('node:worker_threads') as typeof import('node:worker_threads'));

/**
 * One worker serves every test file of a process: nothing would stop a worker for each file, and each holds its
 * own libxml2. It takes a while to start, which can pass while the schemas are read.
 */
export function startWorker(): Required<Connection> {
  const connection = processState<Connection>('worker', '({})');
  if (!connection.worker) {
    const script = join(__dirname, 'libxml2.chunk.js');
    // A worker reports a missing script by an event, which a blocked thread would never see.
    statSync(script);
    const { port1, port2 } = new (threads().MessageChannel)();
    connection.signal = processState('signal', 'new Int32Array(new SharedArrayBuffer(4))');
    const workerData: Channel = { port: port2, signal: connection.signal! };
    connection.worker = new (threads().Worker)(script, { workerData, transferList: [port2], execArgv: [] });
    connection.worker.unref();
    connection.port = port1;
  }
  return connection as Required<Connection>;
}

/** Puts a request to libxml2 and blocks until it answers. */
export function askWorker(request: Request): Exclude<Reply, { outcome: 'crashed' }> {
  const connection = startWorker();
  const { worker, port, signal } = connection;
  Atomics.store(signal, 0, 0);
  port.postMessage(request);
  // The wake-up for one reply can come late, during the wait for the next.
  while (Atomics.wait(signal, 0, 0, PATIENCE_MS) === 'ok' && Atomics.load(signal, 0) === 0);
  const reply = threads().receiveMessageOnPort(port)?.message as Reply | undefined;
  if (reply && reply.outcome !== 'crashed') return reply;

  (connection as Connection).worker = undefined;
  void worker.terminate();
  throw new Error(
    `The schema validator failed: ${reply?.reason ?? `no answer in ${PATIENCE_MS / 1000} seconds`}.`,
  );
}
