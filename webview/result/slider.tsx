// The slider that shows the first few of the selected, with what they achieve and what they cost.
import { sum } from 'd3-array';
import type { VNode } from 'preact';
import { formatNumber, nounOf, plural } from '../../src/report/words';
import { capitalised, Side } from '../ui/parts';
import type { RunView } from './link';
import { readingAt, stepsOf } from './steps';

/** Exact, but for the dust of adding decimal prices. */
export const formatMoney = (amount: number): string => formatNumber(Math.max(0, Number(amount.toFixed(6))), 14);

/** Each price as its part of the funds. */
export function Funds({ result, link, side }: RunView): VNode | null {
  const { funds, selected } = result;
  if (!funds) return null;
  const spent = sum(selected.slice(0, link.shown), ({ price }) => price);
  const steps = stepsOf(result);
  return (
    <div class="funds" role="group" aria-label="Funds">
      <b>
        <Side side={side} /> Funds
      </b>
      <span class="prices" aria-hidden onPointerLeave={() => link.hover(undefined)}>
        {selected.slice(0, link.shown).map(({ label, price = 0 }, index) => (
          <i
            class={link.active !== undefined && link.active !== index ? 'off' : undefined}
            style={{ width: `${(100 * price) / funds.total}%`, '--step': steps.find(({ k }) => k > index)?.colour }}
            title={`${label}: ${formatMoney(price)}`}
            onPointerMove={() => link.hover(index)}
            onClick={() => link.pick(index)}
          />
        ))}
      </span>
      <span>
        {formatMoney(spent)} <span class="quiet">spent,</span> {formatMoney(funds.total - spent)}{' '}
        <span class="quiet">left of {formatMoney(funds.total)}</span>
      </span>
    </div>
  );
}

interface SliderProps {
  views: RunView[];
  shown: number;
  /** 0 where there are existing choices to see alone. */
  least: number;
  most: number;
}

export function Slider({ views, shown, least, most }: SliderProps): VNode {
  const [{ result, link }] = views;
  const count = shown === 0 ? 'Existing only' : `${shown === most ? 'All' : 'First'} ${plural(shown, nounOf(result))}`;
  return (
    <div class="slider">
      <b>{count}</b>
      <input
        type="range"
        min={least}
        max={most}
        value={shown}
        aria-label={`How many ${nounOf(result)}s to show`}
        aria-valuetext={count}
        onInput={(event) => link.show(event.currentTarget.valueAsNumber)}
      />
      <output>
        {views.map((view) => (
          <span>
            <Side side={view.side} /> <span class="quiet">{capitalised(view.result.measure.name)}</span>{' '}
            {readingAt(view.result, view.link.shown)}
          </span>
        ))}
      </output>
    </div>
  );
}
