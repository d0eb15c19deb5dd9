import { spawn } from 'node:child_process';
import { dirname } from 'node:path';

const SCRIPT = `process.stdin.resume().on('close', () =>
  require('node:fs').rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 }))`;

/**
 * Removes a folder if this process is killed, and returns the function that calls this off. A small process waits
 * for our end of a pipe to close. A signal handler would miss SIGKILL, and would keep Ctrl+C from stopping a test
 * that loops forever.
 */
export function removeAfterExit(folder: string): () => void {
  try {
    const sweeper = spawn(process.execPath, ['-e', SCRIPT, folder], {
      cwd: dirname(folder),
      env: { ...process.env, NODE_OPTIONS: undefined, NODE_V8_COVERAGE: undefined },
      stdio: ['pipe', 'ignore', 'ignore'],
      // Ctrl+C goes to the whole process group.
      detached: true,
      windowsHide: true,
    });
    sweeper.on('error', () => {}).unref();
    return () => void sweeper.kill('SIGKILL');
  } catch {
    // Where no process may be started, every orderly end still removes the folder.
    return () => {};
  }
}
