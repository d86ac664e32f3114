import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../src/limits';
import type { StoredRun } from '../../src/report/messages';
import { obstacleToSaving, scenarioConfig } from '../../src/report/scenario';
import { inEditor, send } from '../host';
import { NumberField } from '../ui/number-field';
import { Card } from '../ui/parts';
import { Button } from '../ui/toolkit';
import { unitOf } from './estimates';
import type { Planning } from './planning';

const FILE_NAME = 'scenario.privsel.json';

/** A power of ten, from a hundredth to a tenth of a value. */
const stepFor = (value: number): number => (value > 0 ? 10 ** Math.ceil(Math.log10(value) - 1.7) : 1);

export function Question({ run: { result }, planning }: { run: StoredRun; planning: Planning }): VNode {
  const { scenario, planner, ask } = planning;
  const { k, within, funds, target, pinned } = scenario;
  const { asked, candidates, paid, existing } = planner.instance;
  const [usual] = useState(() => {
    const mean = planner.estimate(paid, {}) ?? planner.estimate(existing, {});
    return asked.within ?? (Number(mean?.toPrecision(1)) || 1);
  });
  const listed = Array.isArray(candidates)
    ? candidates.length + pinned.filter((site) => !planner.isCandidate(site)).length - scenario.excluded.length
    : Infinity;
  const [least, most] = [Math.max(1, pinned.length), Math.min(LIMITS.k, Math.max(listed, k ?? 1))];
  const isLimit = funds !== undefined || target !== undefined;
  const goal = (name: string, distance?: number) => (
    <label class="field">
      <input
        type="radio"
        name="goal"
        checked={(within === undefined) === (distance === undefined)}
        onChange={() => ask({ within: distance })}
      />
      {name}
    </label>
  );
  return (
    <div class="question" role="group" aria-label="Question">
      <span class="row">
        <NumberField
          label={isLimit ? 'Most sites' : 'Sites'}
          value={k}
          min={least}
          max={most}
          step={1}
          whole
          blank={isLimit ? 'any' : undefined}
          onChange={(k) => ask({ k })}
        />
        {!isLimit && (
          <input
            type="range"
            aria-label="Number of sites"
            min={1}
            max={Math.min(most, Math.max(k!, 3 * paid.length, 12))}
            value={k}
            onInput={(event) => ask({ k: Math.max(least, event.currentTarget.valueAsNumber) })}
          />
        )}
      </span>
      {funds !== undefined && (
        <NumberField
          label="Funds"
          value={funds}
          min={0}
          step={stepFor(asked.funds ?? funds)}
          onChange={(funds) => ask({ funds })}
        />
      )}
      <span class="row" role="radiogroup" aria-label="Goal">
        {goal('Shortest trips')}
        {goal('Most people in reach', usual)}
      </span>
      {within !== undefined && (
        <>
          <NumberField
            label="Within"
            value={within}
            min={Number.MIN_VALUE}
            step={stepFor(usual)}
            onChange={(within) => ask({ within })}
          >
            {unitOf(result)}
          </NumberField>
          <NumberField
            label="Target"
            value={target && Number((100 * target).toPrecision(12))}
            min={Number.MIN_VALUE}
            max={100}
            step={5}
            blank="none"
            // A target asks how few sites will do, so the number that was set no longer binds.
            onChange={(percent) =>
              ask({
                target: percent && Number((percent / 100).toPrecision(12)),
                ...(target === undefined && { k: undefined }),
              })
            }
          >
            %
          </NumberField>
        </>
      )}
    </div>
  );
}

/** The pins and the sites that are ruled out. Each can be taken back. */
export function Changes({ planning: { scenario, unpin, allow } }: { planning: Planning }): VNode | null {
  const changes = [
    ...scenario.pinned.map((site) => ({ site, kind: 'Pinned', undo: unpin, verb: 'Unpin' })),
    ...scenario.ruledOut.map((site) => ({ site, kind: 'Ruled out', undo: allow, verb: 'Allow' })),
  ];
  if (changes.length === 0) return null;
  return (
    <div class="row changes" role="group" aria-label="Changes">
      {changes.map(({ site, kind, undo, verb }) => (
        <button class="chip" aria-label={`${verb} ${site.label}`} title={verb} onClick={() => undo(site)}>
          <span class="quiet">{kind}</span> <bdi>{site.label}</bdi> ×
        </button>
      ))}
    </div>
  );
}

/** The editor writes the config. A report has no way to, and downloads it. */
export function useSaving(run: StoredRun, { planner, scenario }: Planning): { button: VNode; outcome?: VNode } {
  const [savedFor, setSavedFor] = useState<object>();
  const obstacle = obstacleToSaving(run, planner, scenario);
  const text = () => `${JSON.stringify(scenarioConfig(run, planner, scenario), null, 2)}\n`;
  function save(): void {
    setSavedFor(scenario);
    if (obstacle) return;
    if (inEditor) return send({ type: 'scenario', config: scenarioConfig(run, planner, scenario) });
    const href = `data:application/json;charset=utf-8,${encodeURIComponent(text())}`;
    Object.assign(document.createElement('a'), { href, download: FILE_NAME }).click();
  }
  const button = (
    <Button appearance="primary" onClick={save}>
      Save as config
    </Button>
  );
  if (savedFor !== scenario || (inEditor && !obstacle)) return { button };
  const outcome = obstacle ? (
    <p class="warning" role="alert">
      Not saved. {obstacle}
    </p>
  ) : (
    <Card title={FILE_NAME} aside="Whoever has the ledger can run it for free, beside the config of this run.">
      <pre class="config" tabIndex={0}>
        {text()}
      </pre>
    </Card>
  );
  return { button, outcome };
}
