const { mockService, reply } = require('jest-wiretap');
const { transports } = require('./support/clients');

const redirect = (status, location) => reply.status(status, { headers: { location } });

// On mockServer these are the answers of Node's own fetch.
describe.each(transports)('fetch on %s', (_, open) => {
  test.each([
    [301, 'POST', 'GET', ''],
    [302, 'POST', 'GET', ''],
    [302, 'PUT', 'PUT', 'sent'],
    [303, 'PUT', 'GET', ''],
    [307, 'POST', 'POST', 'sent'],
    [308, 'POST', 'POST', 'sent'],
  ])('follows a %i after %s with %s', async (status, first, method, text) => {
    const service = (await open()).on('/a', redirect(status, 'b')).on('/b', reply.text('there'));
    const response = await fetch(`${service.url}/a`, {
      method: first,
      body: 'sent',
      headers: { 'x-a': '1' },
    });
    expect([response.url, response.redirected, await response.text()]).toEqual([
      `${service.url}/b`,
      true,
      'there',
    ]);
    expect(service).toHaveReceived({
      path: '/b',
      method,
      text,
      headers: { 'x-a': '1', 'content-type': text ? /^text\/plain/ : undefined },
    });
  });

  test('stops where it is told to, or has nowhere to go', async () => {
    const service = (await open()).on('/a', redirect(302, 'b')).on('/nowhere', reply.status(302));
    expect((await fetch(`${service.url}/a`, { redirect: 'manual' })).status).toBe(302);
    expect((await fetch(`${service.url}/nowhere`)).status).toBe(302);
    await expect(fetch(`${service.url}/a`, { redirect: 'error' })).rejects.toMatchObject({
      cause: { message: 'unexpected redirect' },
    });
  });

  test('gives up on a loop', async () => {
    const service = (await open()).on('/a', redirect(302, 'a'));
    await expect(fetch(`${service.url}/a`)).rejects.toMatchObject({
      message: 'fetch failed',
      cause: { message: 'redirect count exceeded' },
    });
    expect(service).toHaveReceivedTimes(21);
  });

  test('keeps the fragment to itself', async () => {
    const service = (await open()).on({}, reply.status(204));
    await fetch(`${service.url}/a#top`);
    expect(service.requests[0].url).toBe(`${service.url}/a`);
  });
});

test('credentials do not follow a redirect to another host', async () => {
  const other = mockService('https://other.test').on({}, reply.status(204));
  const first = mockService('https://first.test').on({}, redirect(307, other.url));
  await fetch(first.url, { headers: { authorization: 'Basic YTpi', accept: 'text/xml' } });
  expect(other).toHaveReceived({ headers: { authorization: undefined, accept: 'text/xml' } });
});
