const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { run, serving } = require('./support/command');

const camera = path.join(__dirname, '../../examples/camera-onvif/camera.wsdl');

test('serve keeps its memory flat over valid, invalid and stray requests that all differ', async () => {
  const [{ request }] = JSON.parse((await run('sample', camera, 'GetStreamUri', '--json')).stdout);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wiretap-'));
  const probe = path.join(folder, 'probe.js');
  fs.writeFileSync(
    probe,
    "process.on('SIGUSR2', () => { gc(); gc(); const { heapUsed, external } = process.memoryUsage(); console.log('bytes', heapUsed + external); });",
  );

  await serving(
    [camera],
    async ({ url, nextLine, child }) => {
      let sent = 0;
      const post = async () => {
        const number = sent++;
        const headers = { ...request.headers, authorization: `Bearer secret-${number}-${'s'.repeat(200)}` };
        if (number % 4 === 1) headers['content-type'] = `application/soap+xml; action="urn:${number}"`;
        const token = `token-${number}`.padEnd(number % 4 === 2 ? 2000 : 0, 'x');
        const body =
          number % 4 === 3 ? `stray ${number}` : request.body.replace('sample-ProfileToken', token);
        await (await fetch(`${url}/?n=${number}`, { method: 'POST', headers, body })).text();
      };
      const bytesAfter = async (count) => {
        const measured = (async () => {
          for (let line; (line = await nextLine());)
            if (line.startsWith('bytes ')) return Number(line.slice(6));
        })();
        for (let round = 0; round < count / 8; round++) await Promise.all(Array.from({ length: 8 }, post));
        child.kill('SIGUSR2');
        return measured;
      };
      const warm = await bytesAfter(3000);
      // Keeping the token of each request alone would take more than this.
      expect(((await bytesAfter(6000)) - warm) / 6000).toBeLessThan(150);
    },
    ['--expose-gc', '--require', probe],
  ).finally(() => fs.rmSync(folder, { recursive: true }));
}, 180_000);
