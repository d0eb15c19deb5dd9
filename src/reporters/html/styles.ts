const LIGHT = `color-scheme: light; --page: #f5f6f8; --card: #fff; --well: #f5f6f8; --line: #dfe2e8; --text: #1b2029;
  --soft: #5b6472; --accent: #1d5fd1; --passed: #17753c; --failed: #c22a2a; --waiting: #8a5a00; --wash: #fdf1f0;
  --tag: #1d5fd1; --name: #7a3fb8; --string: #17753c; --literal: #a34a00; --mark: #ffe3a3;`;
const DARK = `color-scheme: dark; --page: #101318; --card: #191d24; --well: #12151b; --line: #2d333e; --text: #e4e8ef;
  --soft: #9aa4b4; --accent: #7db0ff; --passed: #5fcf89; --failed: #ff8a82; --waiting: #e6b450; --wash: #2b1b1d;
  --tag: #7db0ff; --name: #cfa6ff; --string: #8fdba8; --literal: #f5b073; --mark: #4a3410;`;

export const STYLES = `
:root { ${LIGHT} --mono: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; }
@media (prefers-color-scheme: dark) { :root:not([data-theme="light"]) { ${DARK} } }
:root[data-theme="dark"] { ${DARK} }
* { box-sizing: border-box; }
html { scroll-padding-top: 4.5rem; }
body { max-width: 76rem; margin: 0 auto; padding: 1.5rem; background: var(--page); color: var(--text);
  font: 14px/1.5 system-ui, "Segoe UI", "Liberation Sans", sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.25; }
h2 { margin: 0 auto 0 0; font: 600 13px var(--mono); }
h3 { margin: .75rem 0 .25rem; font-size: inherit; }
p { margin: 0; }
a { color: var(--accent); }
pre { margin: 0; font: 12px/1.55 var(--mono); white-space: pre-wrap; }
button, input { padding: .35rem .75rem; border: 1px solid var(--line); border-radius: 6px; background: var(--card);
  color: inherit; font: inherit; }
button { cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--soft); }
button[aria-pressed="true"] { border-color: var(--text); background: var(--text); color: var(--card); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
.soft { color: var(--soft); font-weight: normal; }
.passed { --status: var(--passed); }
.failed, .level-error { --status: var(--failed); }
.interrupted, .pending, .todo, .flaky, .level-warn { --status: var(--waiting); }
.skipped, .level-debug, .outside { --status: var(--soft); }
.level-info { --status: var(--accent); }

header { display: flex; align-items: start; justify-content: space-between; gap: 1rem; }
.proportions { display: flex; gap: 2px; height: 6px; margin-top: .9rem; }
.proportions span { min-width: 4px; border-radius: 3px; background: var(--status); }
.toolbar { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem; padding: .9rem 0;
  background: var(--page); }
.toolbar [role="group"] { display: flex; flex-wrap: wrap; gap: .4rem; }
.toolbar input { flex: 1 1 14rem; }
.more { margin: .4rem 0; }
footer { padding: .5rem 0; color: var(--soft); }

.row { display: flex; align-items: baseline; gap: .5rem; padding: .2rem .4rem; border-radius: 4px; list-style: none; }
.row::before { content: ""; flex: none; width: 6px; height: 6px; margin-right: 2px; position: relative; top: -2px; }
summary.row { cursor: pointer; }
summary.row:hover { background: var(--well); }
summary.row::-webkit-details-marker { display: none; }
summary.row::before { border: solid var(--soft); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
[open] > summary.row::before { rotate: 45deg; }
.mark { flex: none; width: 1em; color: var(--status); font-weight: bold; text-align: center; }
.title { flex: 1; min-width: 0; unicode-bidi: isolate; }
.badge { padding: 0 .4rem; border: 1px solid; border-radius: 4px; color: var(--status); font-size: 12px; white-space: nowrap; }
.time { flex: none; min-width: 3.6rem; color: var(--soft); font-size: 12px; text-align: right; white-space: nowrap; }
.bar { flex: none; display: flex; align-self: center; width: 9rem; height: 6px; border-radius: 3px; background: var(--line); }
.bar span { min-width: 3px; border-radius: 3px; background: var(--status); }

.wsdl { margin-top: .9rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.wsdl + .wsdl { margin-top: .4rem; }
.wsdl > .row { padding: .45rem .9rem; border-radius: 8px; }
.wsdl > .content { max-height: 20rem; padding: 0 .9rem .5rem 1.9rem; overflow: auto; }
.operations { display: flex; gap: .5rem; margin: .25rem 0; font-size: 12px; }
.operations > .soft { flex: 0 0 5.5rem; }
.operations ul { display: flex; flex-wrap: wrap; gap: .25rem; margin: 0; padding: 0; list-style: none; }
.operations li { white-space: normal; }

.file { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 .75rem; padding: .75rem .2rem .4rem; }
.count { color: var(--status); font-size: 12px; }
.test { margin-bottom: .4rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.test.failed { box-shadow: inset 3px 0 var(--failed); }
.test > .row { padding: .55rem .9rem; border-radius: 8px; }
.test > .row .title { font-weight: 600; }
.test > .content { margin: 0 .5rem .75rem 1.6rem; }
.step > .content { margin-left: .6rem; padding-left: .9rem; border-left: 1px solid var(--line); }
.request > .row .title, .log .title { font: 12px/1.75 var(--mono); }
.hook > .row .title { color: var(--soft); }
.log .title { white-space: pre-wrap; }
.level { color: var(--status); font: 600 12px var(--mono); white-space: nowrap; }
.error { margin: .4rem .4rem .5rem 0; padding: .6rem .8rem; border-radius: 6px; background: var(--wash); }

.exchange { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 0 .5rem; }
.exchange, .panel.attachment, .panel.source { margin-right: .4rem; }
.stub { padding: .1rem 0; font-size: 12px; }
.panel { margin: .25rem 0 .5rem; border: 1px solid var(--line); border-radius: 6px; background: var(--well); }
.caption { display: flex; align-items: center; gap: .6rem; min-height: 2rem; padding: .2rem .7rem; font-size: 12px; }
.caption .soft { flex: 1 1 8rem; }
.caption button { padding: 0 .5rem; }
.panel pre, .cut { padding: .45rem .7rem; border-top: 1px solid var(--line); }
.panel pre { position: relative; max-height: 26rem; overflow: auto; }
.panel img { display: block; max-width: calc(100% - 1.4rem); max-height: 26rem; margin: 0 .7rem .7rem; }
.cut { color: var(--waiting); font-size: 12px; font-weight: 600; }
mark { border-radius: 2px; background: var(--mark); color: inherit; outline: 2px solid var(--mark); font-weight: bold; }
.curl p { padding: 0 .7rem .45rem; font-size: 12px; }
.source pre { padding: .45rem 0; white-space: pre; }
.line { display: flex; width: max-content; min-width: 100%; gap: .9rem; padding: 0 .7rem; }
.line .number { flex: none; min-width: 3ch; color: var(--soft); text-align: right; user-select: none; }
.line.failing { background: var(--wash); box-shadow: inset 3px 0 var(--failed); font-weight: bold; }
.t-tag { color: var(--tag); }
.t-name { color: var(--name); }
.t-string { color: var(--string); }
.t-literal { color: var(--literal); }
.t-comment { color: var(--soft); }

@media (max-width: 44rem) {
  body { padding: .75rem; }
  .toolbar { position: static; }
  .bar { width: 2.5rem; }
  .request > .row .bar { display: none; }
  .operations { flex-direction: column; gap: 0; }
  .operations > .soft { flex: none; }
  .caption { flex-wrap: wrap; row-gap: 0; }
  .test > .content { margin-left: .5rem; }
  .step > .content { padding-left: .3rem; }
}
`;
