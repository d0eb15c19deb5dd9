export { configure, type Configuration } from './config';
export { addListener, type Listener } from './listeners';
export { currentLogContext, log, withLogContext } from './log';
export type { LogEntry, StepInfo, TestInfo } from './records';
export { step, type StepHandle } from './step';
