import type { VNode } from 'preact';
import type { Statement } from '../../src/ledger/account';
import type { Cost } from '../../src/privacy/amount';
import { describeLedgerUnit } from '../../src/release/unit';
import { formatAmount, formatCost } from '../../src/report/words';
import { Card, formatTime, Notes, Warning } from '../ui/parts';
import { Runs, type LedgerProps } from './runs';
import { Spending } from './spending';

function Gauge({ statement, name, symbol }: { statement: Statement; name: keyof Cost; symbol: string }): VNode {
  const [budget, spent, left] = [statement.budget[name], statement.spent[name], statement.remaining[name]];
  return (
    <div class="gauge">
      <p>
        <span class="quiet">{formatAmount(spent)} spent</span>
        <b>{`${symbol} ${formatAmount(left)} of ${formatAmount(budget)} left`}</b>
      </p>
      <span class="track" aria-hidden>
        <i style={{ width: `${Math.min(100, (100 * Number(spent)) / Number(budget) || 0)}%` }} />
      </span>
    </div>
  );
}

export function Ledger(props: LedgerProps): VNode {
  const { statement } = props;
  const { state, name, changes, budget, spent, external = [] } = statement;
  const reasons = changes
    .filter(({ reason }) => reason)
    .map(({ at, budget, reason }) => `Budget set to ${formatCost(budget)} on ${formatTime(at)}: ${reason}`);
  const elsewhere = external.map(
    ({ at, spent, reason }) => `Another tool spent ${formatCost(spent)}, recorded on ${formatTime(at)}: ${reason}`,
  );
  return (
    <Card title="Ledger" aside={state === 'private' && describeLedgerUnit(statement)}>
      {statement.overspent && (
        <Warning>This file is overspent, so no run is allowed until its budget is raised.</Warning>
      )}
      {state === 'public' && <p>{name} is declared public: its runs are free, and none of them is private.</p>}
      {state === 'none' && <p>{name} has no budget now.</p>}
      <div class="columns ledger">
        {state === 'private' && (
          <div>
            <Gauge statement={statement} name="epsilon" symbol="ε" />
            {(budget.delta !== '0' || spent.delta !== '0') && <Gauge statement={statement} name="delta" symbol="δ" />}
            <Spending {...props} />
          </div>
        )}
        <Runs {...props} />
      </div>
      <Notes notes={[...elsewhere, ...reasons]} />
    </Card>
  );
}
