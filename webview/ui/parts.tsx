import type { ComponentChildren, VNode } from 'preact';

interface Parent {
  children?: ComponentChildren;
}

interface CardProps extends Parent {
  title: string;
  /** Which of two runs the card belongs to. */
  side?: number;
  aside?: ComponentChildren;
}

export const SIDES = ['A', 'B'];

/** The colour of a run, a method or a step. */
export const seriesColour = (index: number): string => `var(--series-${index % 6})`;

/** The letter and colour that tell two runs apart. Nothing for a run on its own. */
export function Side({ side }: { side?: number }): VNode | null {
  if (side === undefined) return null;
  return (
    <b class="side" style={{ background: seriesColour(side) }}>
      {SIDES[side]}
    </b>
  );
}

export function Card({ title, side, aside, children }: CardProps): VNode {
  return (
    <section class="card" aria-label={side === undefined ? title : `${title} ${SIDES[side]}`}>
      <div class="card-head">
        <h2>
          <Side side={side} /> {title}
        </h2>
        {aside && <span class="quiet">{aside}</span>}
      </div>
      {children}
    </section>
  );
}

export function Badge({ tone, children }: Parent & { tone: 'safe' | 'caution' }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Warning({ children }: Parent): VNode {
  return (
    <p class="warning" role="note">
      {children}
    </p>
  );
}

interface FigureProps extends Parent {
  name: string;
  value: string;
  tone?: 'safe' | 'caution';
}

/** One headline figure, for a `dl.figures`. */
export function Figure({ name, value, tone, children }: FigureProps): VNode {
  return (
    <div class={tone}>
      <dt>{name}</dt>
      <dd class="value">{value}</dd>
      <dd class="quiet">{children}</dd>
    </div>
  );
}

/** The open square that stands for an existing choice in every picture. */
export const ExistingMark = (): VNode => <i class="existing-mark" aria-hidden />;

/** Stretches of a line from 0 to `top`, each keyed by its class. */
export function Track({ top, spans }: { top: number; spans: Record<string, number[]> }): VNode {
  const percent = (value: number): number => 100 * Math.min(1, Math.max(0, value / top));
  return (
    <span class="track" aria-hidden>
      {Object.entries(spans).map(([name, ends]) => {
        const [left, right] = [percent(Math.min(...ends)), percent(Math.max(...ends))];
        return <i class={name} style={{ left: `${left}%`, width: `${right - left}%` }} />;
      })}
    </span>
  );
}

export function Legend({ entries }: { entries: { name: string; colour: string }[] }): VNode {
  return (
    <ul class="legend">
      {entries.map(({ name, colour }) => (
        <li>
          <i style={{ background: colour }} />
          {name}
        </li>
      ))}
    </ul>
  );
}

export function Notes({ notes }: { notes: string[] }): VNode {
  return (
    <>
      {notes.map((note) => (
        <p class="quiet">{note}</p>
      ))}
    </>
  );
}

export const formatTime = (at: string): string =>
  new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
