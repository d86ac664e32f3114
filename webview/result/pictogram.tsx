import { range } from 'd3-array';
import type { VNode } from 'preact';
import { Card } from '../ui/parts';
import { Rungs } from './ladder';
import type { RunView } from './link';
import { isActive, stepsOf } from './steps';

const ROWS = 4;
const PERSON = 'M10 2a3.6 3.6 0 1 1 0 7.2A3.6 3.6 0 0 1 10 2zM3 20v-3a6.5 6.5 0 0 1 6.5-6.5h1A6.5 6.5 0 0 1 17 17v3z';

/** A hundred people, each in the colour of the step that first covers them. */
export function Pictogram(view: RunView): VNode {
  const { result, link } = view;
  const steps = stepsOf(result).filter(({ k }) => k <= link.shown);
  const stepOf = range(100).map((person) => steps.findIndex(({ value }) => person < Math.round(100 * value)));
  const covered = stepOf.filter((step) => step >= 0).length;
  const headline = `${result.measure.name}: ${covered} in 100, with the first ${steps.at(-1)?.k ?? 0}`;
  const anyActive = steps.some((step) => isActive(step, link));
  return (
    <Card title="Who is covered" side={view.side} aside={headline}>
      <svg
        class="crowd"
        viewBox={`0 0 ${(100 / ROWS) * 20} ${ROWS * 24}`}
        role="img"
        aria-label={headline}
        onPointerLeave={() => link.hover(undefined)}
      >
        {stepOf.map((step, person) => (
          <path
            d={PERSON}
            class={step < 0 ? 'left-out' : anyActive && !isActive(steps[step], link) ? 'off' : undefined}
            style={{ '--step': steps[step]?.colour }}
            transform={`translate(${20 * Math.floor(person / ROWS)} ${24 * (person % ROWS)})`}
            onPointerMove={() => link.hover(steps[step]?.first)}
          />
        ))}
      </svg>
      <Rungs {...view} />
    </Card>
  );
}
