import { FONT_FAMILY } from './draw/markup.js';
import { ALERT, BAND, GRID, INK, MUTED, PREDECESSOR, SUCCESSOR } from './draw/palette.js';

export const PAGE_STYLE = `
* { box-sizing: border-box; }
body {
  display: grid; grid-template: auto auto minmax(260px, 1fr) / minmax(0, 1fr) 310px; gap: 12px;
  height: 100vh; margin: 0; padding: 14px 16px;
  background: #eef0f3; color: ${INK}; font: 13px/1.45 ${FONT_FAMILY};
}
h1, h2, h3, p, dl, dd, ul { margin: 0; padding: 0; }
h1, h2, p, dd, li { overflow-wrap: anywhere; }
h1 { font-size: 18px; }
h1 span { margin-right: 10px; color: ${MUTED}; font-weight: 400; }
h2 { font-size: 13px; }
h3 { margin: 10px 0 4px; font-size: 12px; }
p, dt, small { color: ${MUTED}; }
ul { display: flex; flex-wrap: wrap; gap: 4px; list-style: none; }
header { display: flex; gap: 24px; align-items: start; justify-content: space-between; }
header, #schedule { grid-column: 1 / -1; }
section, aside { border: 1px solid ${GRID}; border-radius: 8px; background: #fff; }
section { display: flex; flex-direction: column; }
button, input, select {
  padding: 3px 9px; border: 1px solid #b9c0ca; border-radius: 5px;
  background: #fff; color: inherit; font: inherit;
}
button { cursor: pointer; }
button:hover { background: ${BAND}; }
input { width: 310px; max-width: 40vw; padding: 6px 10px; }
kbd { padding: 0 4px; border: 1px solid ${GRID}; border-radius: 3px; font: inherit; color: ${INK}; }
:focus-visible { outline: 2px solid ${PREDECESSOR}; outline-offset: -2px; border-radius: 6px; }

.bar { display: flex; gap: 4px; align-items: center; padding: 8px 10px 4px 14px; }
.bar ul { flex: 1; gap: 2px 14px; margin: 0 14px; color: ${MUTED}; font-size: 11px; }
.bar li { display: flex; gap: 6px; align-items: center; }
.bar button { flex: none; min-width: 30px; }
.canvas { display: block; width: 100%; font-size: 12px; cursor: grab; user-select: none; }
.canvas.pointing { cursor: pointer; }
#gantt { touch-action: pan-y; }
#graph { flex: 1 1 0; min-height: 0; touch-action: none; }
#gantt *, #graph-focus, #edges { pointer-events: none; }
#path-menu { min-width: 0; margin: 0 auto 0 14px; }
#path-pane { flex: 1 1 0; overflow-y: auto; scrollbar-gutter: stable; }
#path { display: block; width: 100%; font-size: 12px; }
#definitions { position: absolute; }
#no-graph { margin: auto; padding: 20px; }
.has-focus #graph-drawing { opacity: 0.3; }

aside { overflow: auto; padding: 10px 14px; }
aside h2 { margin-bottom: 6px; font-size: 15px; }
aside dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 2px 12px; }
aside p { margin-bottom: 8px; }
aside li button { padding: 1px 7px; text-align: left; }
.alert { color: ${ALERT}; font-weight: 600; }
.predecessor h3 { color: ${PREDECESSOR}; }
.predecessor button { border-color: ${PREDECESSOR}; }
.successor h3 { color: ${SUCCESSOR}; }
.successor button { border-color: ${SUCCESSOR}; }

@media (max-width: 760px) {
  body { grid-template: auto auto 320px auto / minmax(0, 1fr); height: auto; }
}
`;
