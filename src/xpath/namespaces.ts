export const FN = 'http://www.w3.org/2005/xpath-functions';
export const ERR = 'http://www.w3.org/2005/xqt-errors';
export const LOG = 'urn:jest-wiretap:log';
/** The namespace of the functions that compiled expressions use for their own work. */
export const INTERNAL = 'urn:jest-wiretap:internal';
