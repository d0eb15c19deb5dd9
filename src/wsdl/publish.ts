import { childElements, type Element } from '../xml/dom';
import { XS } from '../xml/namespaces';
import { serializeXml } from '../xml/serialize';
import type { RequestHead } from '../mocks/service/record/RecordedRequest';
import { toWireReply, type WireReply } from '../mocks/service/replies/wireReply';
import { addressingHeader } from '../soap/addressing';
import { referencesIn, type ContractFile } from './importTree';
import { childrenNamed, WSDL } from './names';

/** Files are asked for by number, never by name, so a request can reach nothing outside the import tree. */
function queryFor(files: readonly ContractFile[], file: ContractFile): string {
  const index = files.indexOf(file);
  return index === 0 ? '?wsdl' : `?${file.root.namespaceURI === XS ? 'xsd' : 'wsdl'}=${index}`;
}

export function publishedDocument(
  files: readonly ContractFile[],
  { method, url }: RequestHead,
  serviceUrl: string,
): WireReply | undefined {
  const published = (method === 'GET' || method === 'HEAD') && publish({ files }, url, serviceUrl);
  if (!published) return undefined;
  return toWireReply(
    { owner: 'wsdl', status: 200, headers: [] },
    Buffer.from(published.text),
    'text/xml; charset=utf-8',
  );
}

/** The WSDL or one of its imports, if that is what the URL asks for, with every address leading back here. */
export function publish(
  { files }: { files: readonly ContractFile[] },
  url: URL,
  serviceUrl: string,
): { text: string; address: string } | undefined {
  if (url.search === '') return undefined;
  // WCF's clients ask for ?singleWsdl, and a gateway's may add a key.
  const queries = url.search
    .toLowerCase()
    .slice(1)
    .split('&')
    .map((query) => `?${query.replace(/^single|=$/g, '')}`);
  const file = files.find((candidate) => queries.includes(queryFor(files, candidate)));
  if (!file) return undefined;

  const asked = url.origin + url.pathname;
  const address = asked === `${serviceUrl}/` ? serviceUrl : asked;
  const root = file.root.cloneNode(true);
  for (const [element, attribute] of referencesIn(root)) {
    const imported = file.imports.get(element.getAttribute(attribute)!);
    if (imported) element.setAttribute(attribute, address + queryFor(files, imported));
    else element.removeAttribute(attribute);
  }
  const ports = childrenNamed(root, WSDL, 'service').flatMap((service) =>
    childrenNamed(service, WSDL, 'port'),
  );
  for (const port of ports) rewriteAddress(port, address);

  const text = `<?xml version="1.0" encoding="utf-8"?>\n${serializeXml(root)}`;
  return { text, address };
}

function rewriteAddress(port: Element, address: string): void {
  const children = childElements(port);
  for (const child of children) if (child.localName === 'address') child.setAttribute('location', address);
  const endpoint = addressingHeader(children, 'EndpointReference');
  const endpointAddress = endpoint && addressingHeader(childElements(endpoint), 'Address');
  if (endpointAddress) endpointAddress.textContent = address;
}
