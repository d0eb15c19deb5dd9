export type { XPathOptions } from './options';
export { evaluateXPath, evaluateXQuery } from './evaluate';
export type { FunctionDefinition } from './functions/definition';
export { FunctionLibrary, type FunctionSignature } from './functions/FunctionLibrary';
export type { UnsupportedComponent } from './functions/readPackage';
