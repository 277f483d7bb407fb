export const STYLES = `
  :host { all: initial !important; }
  details {
    position: fixed; right: 12px; bottom: 12px; z-index: 2147483647; box-sizing: border-box;
    max-width: min(440px, 100vw - 24px); max-height: 70vh; overflow: auto; padding: 8px 12px;
    border: 1px solid light-dark(#c9cbd8, #454859); border-radius: 10px; color-scheme: light dark;
    background: light-dark(#fff, #1b1c26); color: light-dark(#1b1c26, #e9eaf2); direction: ltr;
    box-shadow: 0 4px 20px #0004; font: 13px/1.4 system-ui, sans-serif; overflow-wrap: anywhere;
  }
  details[open] { width: 440px; }
  summary { font-weight: 600; cursor: pointer; }
  h2 { margin: 10px 0 4px; font: inherit; font-weight: 600; }
  ul { margin: 0; padding: 0; list-style: none; }
  li { display: grid; grid-template-columns: 1fr auto; gap: 0 8px; padding: 3px 4px; border-radius: 4px; }
  li:is(:hover, :focus-within) { background: light-dark(#eeedff, #2d2c4d); }
  li p { grid-area: 2 / span 2; margin: 0; white-space: pre-line; color: light-dark(#55586b, #b2b5c8); }
  li[data-alert] p { color: light-dark(#a3341f, #ffab98); }
  label { white-space: nowrap; }
  input { margin: 0 4px 0 0; vertical-align: -2px; }
  .outline {
    position: fixed; z-index: 2147483646; pointer-events: none;
    outline: 2px solid #6d5efc; background: #6d5efc22;
  }
`;
