import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Statement } from '../../src/ledger/account';
import { formatCost } from '../../src/report/words';
import { inEditor, send } from '../host';
import { formatTime, Side } from '../ui/parts';
import { Table } from '../ui/table';
import { Button } from '../ui/toolkit';

export interface LedgerProps {
  statement: Statement;
  /** The ids of the runs on the page. */
  open: string[];
  /** The run that paid for a free answer on the page. The answer itself is in no ledger. */
  payer?: string;
}

function RunActions({ id, side }: { id: string; side: number }): VNode {
  if (side === 0) return <span class="quiet">this run</span>;
  if (!inEditor) return <></>;
  return (
    <>
      <Button onClick={() => send({ type: 'open', run: id })}>Open</Button>{' '}
      <Button onClick={() => send({ type: 'beside', run: side < 0 ? id : null })}>
        {side < 0 ? 'Set beside' : 'Close B'}
      </Button>
    </>
  );
}

/** How many runs are listed at first. */
const RECENT = 20;

/** The newest first. Rows are keyed, so that a new run does not take the focus from a button. */
export function Runs({ statement, open, payer }: LedgerProps): VNode {
  const isShown = (id: string) => open.includes(id) || id === payer;
  const [all, setAll] = useState(false);
  const { length } = statement.runs;
  const rows = statement.runs
    .map((run, index) => ({ ...run, number: index + 1 }))
    .filter(({ id, number }) => all || number > length - RECENT || isShown(id));
  // A long ledger would otherwise be compared anew at each move of the pointer.
  const table = useMemo(
    () => (
      <Table
        label="Runs"
        rows={rows.toReversed()}
        keyOf={({ id }) => id}
        rowProps={({ id }) => ({ class: isShown(id) ? 'current' : undefined })}
        columns={[
          { name: '#', kind: 'number', cell: ({ number }) => number },
          {
            name: 'Run',
            kind: 'label',
            cell: ({ id, objective, k, method, at }) => (
              <>
                {open.length > 1 && open.includes(id) && <Side side={open.indexOf(id)} />} {`${objective}, k = ${k}`}
                {id === payer && <small class="payer">paid for this answer</small>}
                <small class="quiet">{`${formatTime(at)} · ${method}`}</small>
              </>
            ),
          },
          { name: 'Cost', kind: 'number', cell: (run) => (run.private ? formatCost(run.spent) : 'free') },
          { name: '', kind: 'actions', cell: ({ id }) => <RunActions id={id} side={open.indexOf(id)} /> },
        ]}
      />
    ),
    [statement, all, String(open)],
  );
  return (
    <div class="stack">
      {table}
      {length > RECENT && (
        <p>
          <Button onClick={() => setAll(!all)}>{all ? 'Show recent runs' : `Show all ${length} runs`}</Button>
        </p>
      )}
    </div>
  );
}
