// What a result says at a glance: its standing, its headline figures and its warnings.
import type { VNode } from 'preact';
import type { Statement } from '../../src/ledger/account';
import type { Result } from '../../src/release/result';
import { describeFilter } from '../../src/report/filter';
import type { StoredRun } from '../../src/report/messages';
import * as words from '../../src/report/words';
import { Badge, capitalised, Figure, formatTime, Side, Warning } from '../ui/parts';
import { formatMoney } from './slider';
import { baseOf, certaintyOf, formatChange, formatRoughShare, formatValue } from './steps';
import { formatDistance, leadingRing, SHARE_OF_PEOPLE } from './within';

function Standing({ run: { result, at }, side }: { run: StoredRun; side?: number }): VNode {
  const { reuses, paid, spent, method, id } = result;
  return (
    <p class="row">
      <Side side={side} />
      {result.estimated && <Badge tone="caution">Free answer: estimated, not measured</Badge>}
      {result.private ? (
        <Badge tone="safe">
          {reuses
            ? `Private under an earlier run${paid ? `’s ${words.formatCost(paid)}` : ''}`
            : `Private, ${words.formatCost(spent)}`}
        </Badge>
      ) : (
        <Badge tone="caution">Not private: public data</Badge>
      )}
      <span class="quiet">
        {reuses
          ? `worked out from run ${reuses} of ${formatTime(at)}`
          : `${formatTime(at)} · method ${method} · run ${id}`}
      </span>
    </p>
  );
}

function Gain({ result }: { result: Result }): VNode | null {
  const base = baseOf(result);
  if (!base || result.selected.length === 0) return null;
  const { value } = result.curve.at(-1)!;
  const isUnsure = !result.estimated && base.low <= value && value <= base.high;
  return (
    <Figure
      name={result.estimated ? 'Estimated gain' : 'Gain'}
      value={formatChange(value - base.value, result.measure)}
      tone={isUnsure ? 'caution' : undefined}
    >
      from {formatValue(base.value, result)} today{isUnsure && '; within the noise'}
    </Figure>
  );
}

/** The solver judges a target by the noisy demand, and the curve is measured afterwards, so the two may differ. */
function Target({ result: { target, curve, estimated } }: { result: Result }): VNode | null {
  if (!target) return null;
  const isMeasuredAbove = curve.at(-1)!.value >= target.share;
  const differs = !estimated && isMeasuredAbove !== target.reached;
  return (
    <Figure
      name={`Target of ${words.formatPercent(target.share, 6)}`}
      value={target.reached ? 'Reached' : 'Not reached'}
      tone={target.reached && !differs ? 'safe' : 'caution'}
    >
      by the noisy demand{differs && `, but measured ${isMeasuredAbove ? 'above' : 'below'} it`}
    </Figure>
  );
}

export function Summary({ run, statement, side }: { run: StoredRun; statement: Statement; side?: number }): VNode {
  const { result } = run;
  const { measure, candidates, selected, existing = [], funds, estimated } = result;
  const last = result.curve.at(-1)!;
  const ring = leadingRing(result);
  const filter = describeFilter(run.config);
  const noun = words.nounOf(result);
  const band = words.bandWarning(result);
  const warnings = estimated
    ? [
        ['Its figures come from noisy demand that was already released, and have no interval.', ...result.notes].join(
          ' ',
        ),
      ]
    : [band && !ring ? band : [], result.notes].flat();
  return (
    <div class={estimated ? 'summary estimated' : 'summary'}>
      <Standing run={run} side={side} />
      {filter && (
        <p class="scope">
          Only rows where <bdi>{filter}</bdi>
        </p>
      )}
      <dl class="figures">
        {ring && (
          <Figure name={`People within ${formatDistance(ring.distance, result)}`} value={formatRoughShare(ring.value)}>
            {certaintyOf(ring, SHARE_OF_PEOPLE, result)}
          </Figure>
        )}
        <Figure name={capitalised(measure.name)} value={formatValue(last.value, result)} tone={ring && 'caution'}>
          {ring ? `too unsure to trust: ${words.formatInterval(last, measure)}` : certaintyOf(last, measure, result)}
        </Figure>
        <Gain result={result} />
        <Target result={result} />
        <Figure name="Chosen" value={words.plural(selected.length, existing.length > 0 ? `new ${noun}` : noun)}>
          {existing.length > 0
            ? `beside ${words.formatNumber(existing.length)} existing`
            : `of ${words.plural(candidates.seen, 'candidate')}`}
        </Figure>
        {funds && (
          <Figure name="Funds spent" value={formatMoney(funds.spent)}>
            {formatMoney(funds.total - funds.spent)} left
          </Figure>
        )}
        <Figure name="People" value={`≈${words.formatPeople(result.people)}`}>
          {filter ? 'who match; a noisy count' : 'a noisy count'}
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
