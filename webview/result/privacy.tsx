// The privacy statement, in the words that the exports use.
import type { VNode } from 'preact';
import type { Statement } from '../../src/ledger/account';
import type { StoredRun } from '../../src/report/messages';
import { privacyStatement, type StatementSection } from '../../src/report/statement';
import { formatNumber } from '../../src/report/words';
import { Card } from '../ui/parts';

function Section({ heading, lines, isList }: StatementSection): VNode {
  return (
    <div>
      <h3>{heading}</h3>
      {isList ? (
        <ul>
          {lines.map((line) => (
            <li>{line}</li>
          ))}
        </ul>
      ) : (
        <p>{lines.join(' ')}</p>
      )}
    </div>
  );
}

export function PrivacyStatement({
  run,
  statement,
  side,
}: {
  run: StoredRun;
  statement: Statement;
  side?: number;
}): VNode {
  const { seen, retained, ignored } = run.result.candidates;
  return (
    <Card title="Privacy statement" side={side} aside="for whoever must approve the release">
      <div class="statement">{privacyStatement(run, statement).map(Section)}</div>
      <details>
        <summary>How it was made</summary>
        <p>
          Candidates: {formatNumber(seen)} seen, {formatNumber(retained)} retained
          {ignored > 0 && `, ${formatNumber(ignored)} ignored`}.
        </p>
        <pre>{JSON.stringify(run.config, null, 2)}</pre>
      </details>
    </Card>
  );
}
