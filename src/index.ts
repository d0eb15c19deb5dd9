// Each `index.ts` and `conditions.ts` below lists its folder's public names, and nothing else.
import './matchers/types';

export * from './compare';
export * from './conditions';
export * from './cron';
export * from './lifecycle';
export * from './matchers/cron/conditions';
export * from './matchers/security/conditions';
export * from './matchers/xml/conditions';
export * from './matchers/xpath/conditions';
export * from './mocks/functions';
export * from './mocks/service';
export * from './xml';
export * from './xpath';
export * from './xsd';
