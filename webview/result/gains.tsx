// Pictures of what each choice adds, for results that have no places.
import { range } from 'd3-array';
import type { VNode } from 'preact';
import { formatInterval, formatMeasure, formatNumber } from '../../src/report/words';
import { Card, ExistingMark, Track } from '../ui/parts';
import type { RunView } from './link';
import { isActive, stepsOf, type CurveStep } from './steps';

const ROWS = 4;
const PERSON = 'M10 2a3.6 3.6 0 1 1 0 7.2A3.6 3.6 0 0 1 10 2zM3 20v-3a6.5 6.5 0 0 1 6.5-6.5h1A6.5 6.5 0 0 1 17 17v3z';
const PART = 'M4 3h12a2 2 0 0 1 2 2v15a2 2 0 0 1-2 2H4a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2z';
/** The one measure of items that is a share of people. With `upTo` or `value`, a person may be served in part. */
const PEOPLE_COVERED = 'share covered';

function StepName({ k, name, size }: CurveStep): VNode {
  if (k === 0) {
    return (
      <span class="step">
        <ExistingMark />
        <bdi class="name">{size > 1 ? `${formatNumber(size)} existing` : `Existing: ${name}`}</bdi>
      </span>
    );
  }
  return (
    <span class="step">
      <bdi class="name">{name}</bdi>
      {size > 1 && <span class="quiet">and {formatNumber(size - 1)} more</span>}
    </span>
  );
}

/** A waterfall of what each step adds, with the interval of the total so far. */
function Waterfall({ result, link }: RunView): VNode {
  const { measure, estimated } = result;
  const steps = stepsOf(result);
  const top = Math.max(...steps.map(({ high, value }) => Math.max(high, value))) || 1;
  return (
    <ol class="waterfall" onPointerLeave={() => link.hover(undefined)}>
      {steps.map((step) => (
        <li
          class={`${isActive(step, link) ? 'active' : ''} ${step.k <= link.shown ? '' : 'off'}`}
          style={{ '--step': step.colour }}
          title={estimated ? step.name : `${step.name}\nSo far: ${formatInterval(step, measure)}`}
          onPointerMove={() => link.hover(step.first)}
          onClick={() => link.pick(step.first)}
        >
          <StepName {...step} />
          <Track
            top={top}
            spans={{
              before: [0, step.before],
              [step.k === 0 ? 'gain given' : 'gain']: [step.before, step.value],
              ...(!estimated && { whisker: [step.low, step.high] }),
            }}
          />
          <span class="number">
            {step.k > 0 && (step.value < step.before ? '−' : '+')}
            {formatMeasure(Math.abs(step.value - step.before), measure)}
          </span>
        </li>
      ))}
    </ol>
  );
}

export function Gains(view: RunView): VNode {
  const { measure, estimated } = view.result;
  const aside = estimated ? 'estimates' : 'whiskers are the 95% interval of the total so far';
  return (
    <Card title="What each adds" side={view.side} aside={aside}>
      <Waterfall {...view} />
      {measure.unit === 'bits' && (
        <p class="quiet">
          Bits measure how much better the label is predicted with these columns than without: 0 is no better, and 1
          would settle an even yes-or-no question. With few people for many columns, the curve goes flat too early.
        </p>
      )}
    </Card>
  );
}

/** A hundred people, or a hundred parts of the whole, each in the colour of the step that first covers it. */
export function Pictogram(view: RunView): VNode {
  const { result, link } = view;
  const isPeople = result.measure.name === PEOPLE_COVERED;
  const steps = stepsOf(result).filter(({ k }) => k <= link.shown);
  const stepOf = range(100).map((cell) => steps.find(({ value }) => cell < Math.round(100 * value)));
  const covered = stepOf.filter((step) => step !== undefined).length;
  const count = steps.at(-1)?.k ?? 0;
  const chosen = [result.existing?.length && 'the existing', count > 0 && `the first ${count}`].filter(Boolean);
  const headline = `${covered} in 100 ${isPeople ? 'people' : 'parts'}, with ${chosen.join(' and ') || 'none'}`;
  const anyActive = steps.some((step) => isActive(step, link));
  return (
    <Card title={isPeople ? 'Who is covered' : 'How much is covered'} side={view.side} aside={headline}>
      <svg
        class="pictogram"
        viewBox={`0 0 ${(100 / ROWS) * 20} ${ROWS * 24}`}
        role="img"
        aria-label={`${result.measure.name}: ${headline}`}
        onPointerLeave={() => link.hover(undefined)}
      >
        {stepOf.map((step, cell) => (
          <path
            d={isPeople ? PERSON : PART}
            class={!step ? 'left-out' : anyActive && !isActive(step, link) ? 'off' : undefined}
            style={{ '--step': step?.colour }}
            transform={`translate(${20 * Math.floor(cell / ROWS)} ${24 * (cell % ROWS)})`}
            onPointerMove={() => link.hover(step?.first)}
          />
        ))}
      </svg>
      {!isPeople && <p class="quiet small">These are hundredths, not people: one person may count in part.</p>}
      <Waterfall {...view} />
    </Card>
  );
}
