import { loadOnce } from '../../../base/loadOnce';

export const http = loadOnce(() => require('node:http') as typeof import('node:http'));
export const https = loadOnce(() => require('node:https') as typeof import('node:https'));
export const http2 = loadOnce(() => require('node:http2') as typeof import('node:http2'));
export const tls = loadOnce(() => require('node:tls') as typeof import('node:tls'));
