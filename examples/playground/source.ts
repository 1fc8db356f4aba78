import { type Instance, parseInstances, type ReadOptions } from 'dagline';
import { byId, create } from './dom.js';

interface Example {
  readonly filename: string;
  readonly text: string;
  readonly processors?: number;
}

/** `build.mjs` fills this in from the folder above. */
declare const EXAMPLES: readonly Example[];

/** A text area grows slow beyond this. */
const MOST_SHOWN_BYTES = 2 ** 21;
const TYPING_PAUSE_MS = 300;

const editor = byId<HTMLTextAreaElement>('source');
const examples = byId<HTMLSelectElement>('example');
const picker = byId<HTMLInputElement>('file');
const processors = byId<HTMLInputElement>('processors');
const nonPreemptive = byId<HTMLInputElement>('non-preemptive');
const periodic = byId<HTMLInputElement>('periodic');

/** Until it is edited a file is read from its bytes, whose encoding dagline works out. */
let file: { filename?: string; bytes?: Uint8Array } = {};

export function readSource(onWarning: (message: string) => void): Instance[] {
  const options: ReadOptions = { filename: file.filename, onWarning };
  const names = nonPreemptive.value.split(',').flatMap((name) => name.trim() || []);
  if (names.length > 0) options.nonPreemptive = names.join() === 'all' ? 'all' : names;
  if (processors.value.trim()) options.processors = Number(processors.value);
  if (periodic.checked) options.periodic = true;
  return parseInstances(file.bytes ?? editor.value, options);
}

/** Calls `onStale` as soon as the input changes, and `onChange` when it is worth reading. */
export function watchSource(onStale: () => void, onChange: () => void): void {
  let timer: number | undefined;
  const changed = (delay = 0): void => {
    onStale();
    numberLines();
    clearTimeout(timer);
    timer = window.setTimeout(onChange, delay);
  };
  const openExample = (): void => {
    const example = EXAMPLES[examples.selectedIndex];
    show({ filename: example.filename }, example.text, example.processors);
    changed();
  };
  const openFile = async (chosen: File): Promise<void> => {
    const bytes = new Uint8Array(await chosen.arrayBuffer());
    show({ filename: chosen.name, bytes }, bytes.length > MOST_SHOWN_BYTES ? '' : textOf(bytes));
    examples.selectedIndex = -1;
    changed();
  };

  examples.append(...EXAMPLES.map(({ filename }) => create('option', {}, filename)));
  examples.onchange = openExample;
  picker.onclick = () => void (picker.value = '');
  picker.onchange = () => picker.files?.[0] && openFile(picker.files[0]);
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    const dropped = event.dataTransfer?.files[0];
    if (!dropped) return;
    event.preventDefault();
    picker.value = '';
    void openFile(dropped);
  };
  editor.oninput = () => {
    // The text may be of another format now, and the old name would mislead.
    file = {};
    examples.selectedIndex = -1;
    picker.value = '';
    changed(TYPING_PAUSE_MS);
  };
  editor.onscroll = () => void (byId('line-numbers').scrollTop = editor.scrollTop);
  byId('read-options').oninput = () => changed(TYPING_PAUSE_MS);
  openExample();
}

function show(opened: typeof file, text: string, processorCount?: number): void {
  file = opened;
  editor.value = text;
  editor.placeholder = opened.bytes?.length
    ? `${opened.filename} is too long to show`
    : 'Paste or drop a file';
  processors.value = String(processorCount ?? '');
  nonPreemptive.value = '';
  periodic.checked = false;
}

function numberLines(): void {
  const lines = editor.value.split('\n');
  byId('line-numbers').textContent = lines.map((_, index) => index + 1).join('\n');
}

function textOf(bytes: Uint8Array): string {
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
