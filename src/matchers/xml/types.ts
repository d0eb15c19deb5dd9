export type XmlMatchers<R> = Record<never, R>;
