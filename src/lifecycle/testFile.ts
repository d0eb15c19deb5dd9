import { runner } from './runner';

export const testFilePath = (): string | undefined => runner().testFile();
