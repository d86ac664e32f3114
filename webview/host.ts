import type { FromPage, SavedState, PageSubject, ToPage } from '../src/report/messages';

interface Editor {
  postMessage(message: FromPage): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
}

declare const acquireVsCodeApi: (() => Editor) | undefined;

const editor = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;
let state: SavedState = editor?.getState() ?? {};

/** False in an exported report, where nobody would answer a message. */
export const inEditor = editor !== undefined;

export const send = (message: FromPage): void => editor?.postMessage(message);

function save(change: SavedState): void {
  state = { ...state, ...change };
  editor?.setState(state);
}

export const savedView = (name: string): unknown => state.view?.[name];
export const saveView = (name: string, value: unknown): void => save({ view: { ...state.view, [name]: value } });

/** Another subject starts with a fresh view. */
export const subjectOf = (shown?: PageSubject): string | undefined =>
  shown?.type === 'result' ? shown.run : shown?.type;

function shownOf(message: ToPage): PageSubject | undefined {
  if (message.type === 'area') return undefined;
  if (message.type !== 'result') return message;
  return { type: 'result', source: message.source, run: message.run.result.id, beside: message.beside?.result.id };
}

/** Calls `draw` with each page to show, and with a key that stays the same while its subject does. */
export function listen(draw: (message: ToPage, subject?: string) => void): void {
  const show = (message: ToPage) => {
    const shown = shownOf(message);
    save({ shown, view: shown && subjectOf(shown) === subjectOf(state.shown) ? state.view : {} });
    draw(message, message.type === 'area' ? JSON.stringify(message.box) : subjectOf(shown));
  };
  if (!inEditor) return show(JSON.parse(document.getElementById('message')!.textContent));

  window.addEventListener('message', (event: MessageEvent<ToPage>) => show(event.data));
  if (state.shown && state.shown.type !== 'result') show(state.shown);
  send({ type: 'ready' });
}
