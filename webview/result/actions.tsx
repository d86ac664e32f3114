import type { VNode } from 'preact';
import type { Result } from '../../src/release/result';
import { EXPORT_FORMATS, formatsFor } from '../../src/report/formats';
import { inEditor, send } from '../host';
import { Button } from '../ui/toolkit';

export function Actions({ result, paired }: { result: Result; paired: boolean }): VNode | null {
  if (!inEditor) return null;
  return (
    <div class="row">
      {paired && <Button onClick={() => send({ type: 'beside', run: null })}>Close B</Button>}
      <div class="row" role="group" aria-label="Export">
        <span class="quiet">{paired ? 'Export A' : 'Export'}</span>
        {formatsFor(result).map((format) => (
          <Button
            appearance={format === 'html' ? 'primary' : 'secondary'}
            onClick={() => send({ type: 'export', format })}
          >
            {EXPORT_FORMATS[format]}
          </Button>
        ))}
      </div>
    </div>
  );
}
