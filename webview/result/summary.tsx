import type { VNode } from 'preact';
import * as words from '../../src/report/words';
import type { Statement } from '../../src/ledger/account';
import type { Run } from '../../src/report/messages';
import { Badge, capitalised, Figure, formatTime, Side, Warning } from '../ui/parts';

export function Summary({ run, statement, side }: { run: Run; statement: Statement; side?: number }): VNode {
  const { result } = run;
  const { measure, candidates } = result;
  const last = result.curve[result.curve.length - 1];
  const warnings = [words.bandWarning(result) ?? [], result.notes].flat();
  return (
    <div class="summary">
      <p class="row">
        <Side side={side} />
        {result.private ? (
          <Badge tone="safe">Private, {words.formatCost(result.spent)}</Badge>
        ) : (
          <Badge tone="caution">Not private: public data</Badge>
        )}
        <span class="quiet">
          {formatTime(run.at)} · method {result.method} · run {result.id}
        </span>
      </p>
      <dl class="figures">
        <Figure name={capitalised(measure.name)} value={words.formatMeasure(last.value, measure)}>
          95% interval: {words.formatInterval(last, measure)}
        </Figure>
        <Figure name="People" value={`≈${words.formatPeople(result.people)}`}>
          an estimate
        </Figure>
        <Figure name="Chosen" value={words.plural(result.selected.length, words.nounOf(result))}>
          of {words.plural(candidates.seen, 'candidate')}
        </Figure>
        {side === undefined && statement.state === 'private' && (
          <Figure name="Budget left" value={`ε ${words.formatAmount(statement.remaining.epsilon)}`}>
            of {words.formatAmount(statement.budget.epsilon)} for this file
          </Figure>
        )}
      </dl>
      {warnings.map((warning) => (
        <Warning>{warning}</Warning>
      ))}
    </div>
  );
}
