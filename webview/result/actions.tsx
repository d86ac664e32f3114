// The buttons of the page's header.
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Result } from '../../src/release/result';
import { EXPORT_FORMATS, formatsFor, type ExportFormat } from '../../src/report/formats';
import { inEditor, send } from '../host';
import { Button } from '../ui/toolkit';

const USES: Record<Exclude<ExportFormat, 'html'>, string> = {
  csv: 'the selection, for a spreadsheet',
  geojson: 'the sites, for a GIS',
  json: 'all that was released',
  statement: 'one page, for approval',
};

/** The report is one click away, and the other formats are folded beside it. */
function Export({ result, label }: { result: Result; label: string }): VNode {
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  function close(): void {
    toggle.current!.focus();
    setOpen(false);
  }
  function choose(format: ExportFormat): void {
    close();
    send({ type: 'export', format });
  }
  return (
    <div
      class="export"
      role="group"
      aria-label="Export"
      onKeyDown={({ key }) => key === 'Escape' && close()}
      onFocusOut={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget as Node) || setOpen(false)}
    >
      <button onClick={() => send({ type: 'export', format: 'html' })}>
        {label} {EXPORT_FORMATS.html}
      </button>
      <button
        ref={toggle}
        aria-label="Other formats"
        title="Other formats"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <svg viewBox="0 0 10 10" aria-hidden>
          <path d="M1 3l4 4 4-4" />
        </svg>
      </button>
      {isOpen && (
        <div class="formats">
          {formatsFor(result)
            .filter((format) => format !== 'html')
            .map((format) => (
              <button onClick={() => choose(format)}>
                {EXPORT_FORMATS[format]} <span class="quiet">{USES[format]}</span>
              </button>
            ))}
        </div>
      )}
    </div>
  );
}

export function Actions({ result, paired }: { result: Result; paired: boolean }): VNode | null {
  if (!inEditor) return null;
  return (
    <div class="row actions-end">
      {paired && <Button onClick={() => send({ type: 'beside', run: null })}>Close B</Button>}
      <Export result={result} label={paired ? 'Export A as' : 'Export'} />
    </div>
  );
}
