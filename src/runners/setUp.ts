import { runnerInUse, setUpState, type ConnectedRunner } from '../lifecycle/runner';
import * as matchers from '../matchers';
import { snapshotSerializer } from '../mocks/service/record/snapshots';
import { installConnectHook } from '../mocks/service/transports/connectHook';
import { undoPatches } from '../mocks/service/transports/processPatches';

/** What the setup file of every runner does, as each test file starts. */
export function setUp(runner: ConnectedRunner): void {
  if (!setUpState().isDone) {
    runner.followTests();
    runnerInUse().runner = runner;
    setUpState().isDone = true;
    runner.addSnapshotSerializer(snapshotSerializer);
    undoPatches();
    installConnectHook();
  }
  runner.addMatchers({ ...matchers });
}
