describe('pairing', () => void require('./pairing.test'));
// Last, because it adds equality testers, which cannot be removed.
describe("Jest's own verdicts", () => void require('./superset.test'));
