import { byId } from './dom.js';
import { keep, recall } from './storage.js';

const [LEAST, MOST, STEP] = [15, 85, 3];

/** Lets the pointer and the arrow keys move a border between panes. The style sheet reads its place from `--id`. */
export function attachSplitter(id: 'row-split' | 'column-split', usualPercent: number): void {
  const [handle, panes] = [byId(id), byId('panes')];
  const isRow = id === 'row-split';
  let percent = recall(id) ?? usualPercent;

  function moveTo(wanted: number): void {
    percent = Math.max(LEAST, Math.min(MOST, wanted));
    panes.style.setProperty(`--${id}`, `${percent}%`);
    handle.ariaValueNow = String(Math.round(percent));
    keep(id, percent);
  }

  handle.onpointerdown = (event) => {
    handle.setPointerCapture(event.pointerId);
    event.preventDefault();
  };
  handle.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (handle.hasPointerCapture(pointerId)) moveTo(100 * (isRow ? clientY / innerHeight : clientX / innerWidth));
  };
  handle.ondblclick = () => moveTo(usualPercent);
  handle.onkeydown = ({ key }) => {
    if (key === (isRow ? 'ArrowUp' : 'ArrowLeft')) moveTo(percent - STEP);
    if (key === (isRow ? 'ArrowDown' : 'ArrowRight')) moveTo(percent + STEP);
  };
  moveTo(percent);
}
