// The look of every page. A page's own rules can use these colours and classes.

export const STYLE = `
:root { color-scheme: light dark; --back: #fff; --panel: #f5f6f8; --text: #1c2128; --dim: #535d68; --line: #d5dae0;
  --link: #0b5cc4; --good: #17692f; --bad: #b3202c; --warn: #7d5200;
  --cited: #e3edfb; --added: #dff7e4; --removed: #ffe7e5;
  --mono: ui-monospace, 'DejaVu Sans Mono', Consolas, monospace }
@media (prefers-color-scheme: dark) {
  :root { --back: #12161c; --panel: #1b212a; --text: #e2e8ef; --dim: #a3aeba; --line: #353e4a;
    --link: #79b8ff; --good: #6fd187; --bad: #ff8f87; --warn: #e3b341;
    --cited: #1d3049; --added: #173322; --removed: #402023 }
}
* { box-sizing: border-box }
[hidden], body:not(.scripted) :is(#bar, footer) { display: none !important }
body { margin: 0; background: var(--back); color: var(--text); font: 15px/1.5 system-ui, sans-serif;
  overflow-wrap: anywhere; -webkit-text-size-adjust: 100% }
main, header, footer, #bar > div { max-width: 72rem; margin: 0 auto; padding: 0 1rem }
main { min-height: 100vh; display: flow-root }
footer { padding-block: 2rem; font-size: 13px }
h1 { font-size: 1.5rem; line-height: 1.25; margin: 1.25rem 0 .5rem }
h2 { font-size: 1.15rem; margin: 1.5rem 0 .5rem }
p { margin: .4rem 0 }
a { color: var(--link) }
code, kbd, pre, .place { font: 13px/1.5 var(--mono) }
mark { background: #ffdf5d; color: #1c2128; border-radius: 2px }
table { border-collapse: collapse }
td, th { padding: .15rem .75rem .15rem 0; text-align: left; vertical-align: baseline }
th { overflow-wrap: normal }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px }
dl, nav { display: flex; flex-wrap: wrap; gap: .15rem 1.25rem; margin: .5rem 0 }
nav { gap: .15rem 1rem; margin-top: .75rem }
dt, dd { display: inline; margin: 0 }
#bar { position: sticky; top: 0; z-index: 1; background: var(--back); border-bottom: 1px solid var(--line) }
#bar div { display: flex; gap: .35rem .5rem; align-items: center }
#bar > div { flex-wrap: wrap; padding-block: .5rem }
#bar div div { flex: 1 1 auto; min-width: 0 }
input, button, select { font: inherit; color: var(--text); background: var(--panel); border: 1px solid var(--line);
  border-radius: 5px; padding: .15rem .6rem; min-height: 2rem }
input { flex: 100 1 12rem; min-width: 0; font-size: 16px }
select { flex: 1 1 auto; min-width: 0; max-width: 14rem; padding-inline: .3rem }
::placeholder { color: var(--dim) }
button, summary { cursor: pointer }
button, output { white-space: nowrap }
main button { font-size: 12px; min-height: 1.6rem; padding-block: 0 }
dt, .dim, .place, output { color: var(--dim) }
div.item { padding: .2rem 0 }
section > .item { border-top: 1px solid var(--line) }
summary { margin-left: 1rem; padding: .3rem 0; list-style-position: outside }
.long .item .item[open] { content-visibility: auto; contain-intrinsic-block-size: auto 40rem }
.current > summary, div.current { background: var(--cited) }
.body { margin: 0 0 .5rem .3rem; padding-left: 1rem; border-left: 2px solid var(--line) }
.item[id] { position: relative }
.link { position: absolute; top: .2rem; right: 0; padding-inline: .25rem; border: 0; background: none; color: var(--link) }
.item[id][open] > summary, div.item[id] > .link + * { padding-right: 4.5rem }
summary .dim, .item p.dim { font-size: 13px }
summary .dim, .place, .word { display: inline-block }
.badge { border: 1px solid; border-radius: 1em; padding: 0 .5em; font-size: 12px; white-space: nowrap }
.plain { color: var(--dim) } .good { color: var(--good) } .bad { color: var(--bad) } .warn { color: var(--warn) }
.block { margin: .15rem 0 .4rem }
.caption button { font-weight: 400 }
.block > button { margin: .25rem .5rem 0 0 }
.caption { padding: .15rem 0; font-size: 13px; font-weight: 600 }
pre { margin: 0; padding: .3rem 0; border-radius: 5px; background: var(--panel); white-space: pre-wrap;
  tab-size: 4 }
pre.list { color: var(--text); padding-inline: .5rem }
pre > span { display: block }
.list > span { padding-left: 2ch; text-indent: -2ch }
.code > span { position: relative; padding: 0 .5rem 0 8ch }
.code > span::before { content: attr(data-line); position: absolute; left: 0; width: 7ch; text-align: right;
  white-space: pre; color: var(--dim) }
.cited { background: var(--cited) } .added, pre.good { background: var(--added) }
.removed, pre.bad { background: var(--removed) }
@media (max-width: 40rem) {
  main, header, footer, #bar > div { padding-inline: .6rem }
  h1 { font-size: 1.25rem }
  #bar div div { flex-basis: 100%; font-size: 13px }
  #bar select { width: 0 } #bar button { padding-inline: .4rem }
  .body { padding-left: .4rem; margin-left: .15rem }
  code, pre, .place { font-size: 12px }
}
@media (hover: none) { footer { display: none } nav a, .block button { min-height: 2rem; line-height: 2rem } }
@media print { #bar, footer, .link { display: none } }
`;
