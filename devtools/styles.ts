export const STYLES = `
  :host { all: initial !important; display: contents !important; }
  :host::before, :host::after { content: none !important; }
  aside {
    all: initial; position: fixed; color-scheme: light dark; direction: ltr;
    --text: light-dark(#1b1c26, #e9eaf2); --dim: light-dark(#55586b, #b2b5c8);
    --back: light-dark(#fff, #1b1c26); --line: light-dark(#c9cbd8, #454859);
    --accent: light-dark(#5546e8, #a99fff);
  }
  @media print { aside { display: none; } }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }

  details {
    position: fixed; right: 12px; bottom: 12px; box-sizing: border-box;
    max-width: calc(100vw - 24px); max-height: 80vh; overflow: auto; scroll-padding-top: 36px;
    border: 1px solid var(--line); border-radius: 10px; box-shadow: 0 4px 20px #0004;
    background: var(--back); color: var(--text); font: 12px/1.5 system-ui, sans-serif;
    font-variant-numeric: tabular-nums; overflow-wrap: anywhere;
  }
  /* It grows downwards, so that a new line moves no row above it from under the pointer. */
  details[open] { top: 12px; bottom: auto; width: 560px; }
  details.left { right: auto; left: 12px; }
  button {
    position: absolute; top: 6px; right: 10px; padding: 1px 8px; border: 1px solid var(--line);
    border-radius: 5px; background: none; color: inherit; font: inherit; cursor: pointer;
  }
  summary {
    position: sticky; top: 0; padding: 7px 12px; border-radius: 9px; background: var(--back);
    font-size: 13px; font-weight: 600; cursor: pointer;
  }
  h2 {
    margin: 4px 12px; padding-top: 8px; border-top: 1px solid var(--line); color: var(--dim);
    font-size: 11px; letter-spacing: 0.04em; text-transform: uppercase;
  }
  ul { margin: 0 6px 8px; padding: 0; list-style: none; }
  ul:empty::after { content: 'None just now'; padding: 0 6px; color: var(--dim); }

  li {
    display: grid; grid-template-columns: 1fr auto auto; align-items: baseline; border-radius: 5px;
    padding: 3px 6px 3px calc(6px + var(--depth) * 14px); --tone: var(--dim);
  }
  li[data-state='waiting'] { --tone: light-dark(#7d4e00, #ffce73); }
  li[data-state='on'] { --tone: light-dark(#a3341f, #ffab98); }
  li:is(:hover, :focus-within) { background: light-dark(#eeedff, #2d2c4d); }
  strong { font-weight: 600; }
  strong:not(:empty) + span { color: var(--dim); }
  .state { margin-left: 10px; color: var(--tone); white-space: nowrap; }
  li:is([data-state='waiting'], [data-state='on']) .state { font-weight: 600; }
  label { margin-left: 12px; white-space: nowrap; cursor: pointer; }
  input { margin: 0 4px 0 0; vertical-align: -2px; accent-color: var(--accent); }
  input:focus-visible { outline-offset: 1px; }
  p {
    grid-column: 1 / -1; margin: 2px 0; padding-left: 8px; border-left: 2px solid;
    color: var(--tone); white-space: pre-line;
  }
  p:empty { display: none; }

  .outline { position: fixed; outline: 2px solid #6d5efc; background: #6d5efc22; pointer-events: none; }
`;
