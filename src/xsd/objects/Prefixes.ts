import { escapeXml } from '../../base/escapeXml';
import { configurationOf } from '../../lifecycle/config';
import { SOAP_11, SOAP_12, XML, XS, XSI } from '../../xml/namespaces';
import { SOAP_ENCODING_11, SOAP_ENCODING_12 } from '../model/builtIns';
import type { SchemaModel } from '../model/components';
import { splitName } from '../../xml/qname';

const USUAL = [
  ['xml', XML],
  ['xsi', XSI],
  ['xsd', XS],
  ['soap', SOAP_11],
  ['soap', SOAP_12],
  ['soapenc', SOAP_ENCODING_11],
  ['enc', SOAP_ENCODING_12],
] as const;

/** The prefixes of one piece of XML, which are the schema's own where it has any. No namespace is ever the default. */
export class Prefixes {
  readonly #model: SchemaModel;
  readonly #byNamespace = new Map<string, string>([[XML, 'xml']]);

  constructor(model: SchemaModel) {
    this.#model = model;
  }

  /** `prefix:local` as an expanded name, if the test's configuration or the schema knows the prefix. */
  expand(qname: string): string {
    const [, prefix, localName] = /^([^:{]+):([^:/]+)$/.exec(qname) ?? [];
    if (prefix === undefined) return qname.replace(/^Q\{\}/, '');
    const configured = new Map(Object.entries(configurationOf().namespaces ?? {}));
    const namespace =
      configured.get(prefix) ??
      this.#model.prefixes().get(prefix) ??
      new Map<string, string>(USUAL).get(prefix);
    if (namespace === undefined) return qname;
    if (!this.#byNamespace.has(namespace) && this.#isFree(prefix)) this.#byNamespace.set(namespace, prefix);
    return `Q{${namespace}}${localName}`;
  }

  /** An expanded name as `prefix:local`. */
  qualify(name: string): string {
    const { namespace, localName } = splitName(name);
    if (!namespace) return localName;
    if (!this.#byNamespace.has(namespace)) this.#byNamespace.set(namespace, this.#choose(namespace));
    return `${this.#byNamespace.get(namespace)}:${localName}`;
  }

  /** The attributes that declare the prefixes used so far. */
  declarations(): string {
    const declared = [...this.#byNamespace].slice(1);
    return declared.map(([namespace, prefix]) => ` xmlns:${prefix}="${escapeXml(namespace)}"`).join('');
  }

  #choose(namespace: string): string {
    for (const known of [USUAL, this.#model.prefixes()])
      for (const [prefix, uri] of known) if (uri === namespace && this.#isFree(prefix)) return prefix;
    let number = 1;
    while (!this.#isFree(`ns${number}`)) number++;
    return `ns${number}`;
  }

  #isFree(prefix: string): boolean {
    return ![...this.#byNamespace.values()].includes(prefix);
  }
}
