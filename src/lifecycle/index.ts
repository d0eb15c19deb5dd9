export { addListener } from './addListener';
export type { Configuration } from './config';
export { configure } from './configure';
export type { Listener } from './listeners';
export { currentLogContext, log, withLogContext } from './log';
export type { LogEntry, StepInfo, TestInfo } from './records';
export { step, type StepHandle } from './step';
