import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listSome } from '../../base/text';
import { markupText } from '../outputs/markup';
import type { Report } from '../report';
import { headline, placeText } from '../wording';
import { STYLES } from './styles';

const FAILURES_WITHOUT_SCRIPT = 200;

/** One file with its styles, script and data. Its policy lets the browser run and fetch nothing else. */
export function* htmlReport(report: Report): Iterable<string> {
  const script = readFileSync(join(__dirname, 'reportPage.chunk.js'), 'utf8').replaceAll('<!--', '\\x3c!--');
  const allowed = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const policy = `default-src 'none'; img-src data:; style-src ${allowed(STYLES)}; script-src ${allowed(script)}`;
  const { files, tests, ...head } = report;
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${headline(report)} · Test report</title>
<style>${STYLES}</style>
</head>
<body>
<div id="fallback">${fallback(report)}</div>
<script type="application/x-ndjson" id="data">`;
  // A line for the run, then one for each file and test. With no "<" in them, none can end the element.
  for (const item of [head, ...files, ...tests]) yield `${JSON.stringify(item).replaceAll('<', '\\u003c')}\n`;
  yield `</script>\n<script>${script}</script>\n</body>\n</html>\n`;
}

/** Some CI servers forbid scripts in the files that they serve. */
function fallback(report: Report): string {
  const failed = report.tests.filter(({ status }) => status === 'failed');
  const list = listSome(failed, FAILURES_WITHOUT_SCRIPT, (test) => `${placeText(test)}: ${test.title}`);
  return `<h1>${headline(report)}</h1>
<pre>${markupText(list)}</pre>
<p>The steps need JavaScript. If this page stays as it is, download the file and open it.</p>`;
}
