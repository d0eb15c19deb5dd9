import { loadOnce } from '../base/loadOnce';
import type { Wsdl } from './loadWsdl';

const serving = loadOnce(() => require('./servedFile') as typeof import('./servedFile'));

/** The WSDL or one of its imports, if that is what the URL asks for, with every address leading back here. */
export function publish(
  wsdl: Wsdl,
  url: URL,
  serviceUrl: string,
  userAgent = '',
): { text: string; address: string } | undefined {
  // WCF's clients ask for ?singleWsdl, and a gateway's may add a key.
  const queries = url.search
    .toLowerCase()
    .slice(1)
    .split('&')
    .map((query) => `?${query.replace(/^single|=$/g, '')}`);
  if (!queries.some((query) => /^\?(?:wsdl|xsd)/.test(query))) return undefined;

  const asked = url.origin + url.pathname;
  const address = asked === `${serviceUrl}/` ? serviceUrl : asked;
  const text = serving().servedFile(wsdl.schemaSet(), queries, address, userAgent);
  return text === undefined ? undefined : { text, address };
}
