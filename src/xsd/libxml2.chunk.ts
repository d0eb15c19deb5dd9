// The worker thread that runs libxml2, an ES module with top-level await that Jest cannot require.
import { workerData } from 'node:worker_threads';
import type * as Libxml2 from 'libxml2-wasm' with { 'resolution-mode': 'import' };
import type { Channel, Diagnostic, Reply, Request } from './protocol';

type Library = typeof Libxml2;

const KEPT_SCHEMAS = 100;
const compiled = new Map<string, { validator: Libxml2.XsdValidator; document: Libxml2.XmlDocument }>();

/** All that libxml2 can open: the documents of the schema being compiled. */
let documents = new Map<string, string>();

async function load(): Promise<Library> {
  const library = await import('libxml2-wasm');
  const textOf = (url: string): string | undefined => documents.get(url);
  library.xmlRegisterInputProvider({
    match: (url) => textOf(url) !== undefined,
    open: (url) => library.openBuffer(Buffer.from(textOf(url)!)),
    read: library.readBuffer,
    close: (handle) => (library.closeBuffer(handle), true),
  });
  return library;
}

function parse({ XmlDocument, ParseOption }: Library, text: string, url?: string): Libxml2.XmlDocument {
  const { XML_PARSE_NOENT, XML_PARSE_NO_XXE, XML_PARSE_NONET, XML_PARSE_HUGE, XML_PARSE_BIG_LINES } =
    ParseOption;
  const option = XML_PARSE_NOENT | XML_PARSE_NO_XXE | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_BIG_LINES;
  return XmlDocument.fromBuffer(Buffer.from(text), { url, option });
}

function compile(library: Library, key: string, schema: NonNullable<Request['schema']>): void {
  documents = new Map(schema.documents);
  let document: Libxml2.XmlDocument | undefined;
  try {
    document = parse(library, documents.get(schema.entry) ?? '', schema.entry);
    compiled.set(key, { validator: library.XsdValidator.fromDoc(document), document });
  } catch (error) {
    document?.dispose();
    throw error;
  } finally {
    documents = new Map();
  }
  if (compiled.size <= KEPT_SCHEMAS) return;
  const [oldestKey, oldest] = compiled.entries().next().value!;
  oldest.validator.dispose();
  oldest.document.dispose();
  compiled.delete(oldestKey);
}

function answer(library: Library, { key, schema, xml }: Request): Reply {
  let outcome: Reply['outcome'] = 'broken schema';
  let document: Libxml2.XmlDocument | undefined;
  try {
    if (schema) compile(library, key, schema);
    const { validator } = compiled.get(key) ?? {};
    if (!validator) return { outcome: 'unknown key' };
    outcome = 'malformed';
    if (xml !== undefined) document = parse(library, xml);
    outcome = 'checked';
    if (document) validator.validate(document);
    return { outcome, diagnostics: [] };
  } catch (error) {
    if (!(error instanceof library.XmlLibError)) throw error;
    const diagnostics: Diagnostic[] =
      error.details.length > 0 ? error.details : [{ message: error.message, line: 0 }];
    return { outcome, diagnostics };
  } finally {
    document?.dispose();
  }
}

const { port, signal } = workerData as Channel;
const loading = load();
// A failure to load is the answer to the first request.
loading.catch(() => {});

port.on('message', async (request: Request) => {
  try {
    port.postMessage(answer(await loading, request));
  } catch (error) {
    port.postMessage({ outcome: 'crashed', reason: String(error) } satisfies Reply);
  }
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
});
