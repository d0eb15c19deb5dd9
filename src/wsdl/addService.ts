import type { Element } from '../xml/dom';
import { WSDL } from '../xml/namespaces';
import { childrenNamed, targetNamespaceOf, WSDL_SOAP_11, WSDL_SOAP_12 } from './names';

/**
 * A standard such as ONVIF gives bindings and leaves the service to each device. Clients make their methods from
 * ports, so `root` gets one for each SOAP binding, unless one of the WSDL's `files` has a service.
 */
export function addService(root: Element, files: readonly Element[]): void {
  const all = (kind: string): Element[] => files.flatMap((file) => childrenNamed(file, WSDL, kind));
  if (all('service').length > 0) return;
  const document = root.ownerDocument!;
  const named = (kind: string, name: string): Element => {
    const element = document.createElementNS(WSDL, root.prefix ? `${root.prefix}:${kind}` : kind);
    element.setAttribute('name', name);
    return element;
  };
  const service = root.appendChild(named('service', 'Service'));
  for (const binding of all('binding')) {
    const uri = [WSDL_SOAP_11, WSDL_SOAP_12].find((one) => childrenNamed(binding, one, 'binding').length > 0);
    if (!uri) continue;
    const [name, namespace] = [binding.getAttribute('name') ?? '', targetNamespaceOf(binding)];
    const port = service.appendChild(named('port', name));
    if (namespace) port.setAttributeNS('http://www.w3.org/2000/xmlns/', 'xmlns:bound', namespace);
    port.setAttribute('binding', namespace ? `bound:${name}` : name);
    port.append(document.createElementNS(uri, 'soap:address'));
  }
}
