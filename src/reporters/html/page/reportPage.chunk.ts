// The script of the HTML report. It runs in the browser, so it may import nothing from Node.
import type { Report, ReportFile, ReportTest } from '../../report';
import { headerView } from './header';
import { listView } from './list';

function readReport(): Report {
  const lines = document.getElementById('data')!.textContent!.trimEnd().split('\n');
  const [head, ...items] = lines.map((line) => JSON.parse(line) as object);
  return {
    ...(head as Report),
    files: items.filter((item): item is ReportFile => !('attempts' in item)),
    tests: items.filter((item): item is ReportTest => 'attempts' in item),
  };
}

const report = readReport();
document.getElementById('fallback')!.replaceWith(...headerView(report), listView(report));
