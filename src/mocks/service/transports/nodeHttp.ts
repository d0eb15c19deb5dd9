import { loadOnce } from '../../../base/loadOnce';

export const http = loadOnce(() => require('node:http') as typeof import('node:http'));
export const https = loadOnce(() => require('node:https') as typeof import('node:https'));
