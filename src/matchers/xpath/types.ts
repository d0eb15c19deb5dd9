export type XPathMatchers<R> = Record<never, R>;
