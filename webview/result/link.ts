import { useMemo, useState } from 'preact/hooks';
import type { Result } from '../../src/release/result';
import { servicesOf, type Service } from '../map/service';

/** What ties a run's picture, table and curve together. Positions count from 0. */
export interface Link {
  /** How many of the selected are shown. */
  shown: number;
  show(count: number): void;
  /** The one that was clicked or has the focus. */
  picked?: number;
  pick(index?: number): void;
  /** The one under the pointer, or else the picked one. */
  active?: number;
  hover(index?: number): void;
}

export interface RunView {
  result: Result;
  link: Link;
  service: Service;
  /** 0 or 1 when two runs are side by side. */
  side?: number;
}

interface Highlight {
  run: string;
  index?: number;
}

/** Runs side by side share the slider, while a highlight belongs to one of them. */
export function useLinks(results: Result[], shown: number, show: (count: number) => void): Link[] {
  const [picked, setPicked] = useState<Highlight>();
  const [hovered, setHovered] = useState<Highlight>();
  return results.map(({ id, selected }) => {
    // A scenario may lose the site that was marked.
    const own = (mark?: Highlight) => (mark?.run === id && mark.index! < selected.length ? mark.index : undefined);
    return {
      shown: Math.min(shown, selected.length),
      show,
      picked: own(picked),
      pick: (index) => setPicked({ run: id, index }),
      active: own(hovered) ?? own(picked),
      hover: (index) => index !== own(hovered) && setHovered({ run: id, index }),
    };
  });
}

export function useRunViews(results: Result[], shown: number, show: (count: number) => void): RunView[] {
  const ids = String(results.map(({ id }) => id));
  const lookUps = useMemo(() => results.map(servicesOf), [ids]);
  const services = useMemo(() => lookUps.map((serviceAt) => serviceAt(shown)), [lookUps, shown]);
  return useLinks(results, shown, show).map((link, side) => ({
    result: results[side],
    link,
    service: services[side],
    side: results.length > 1 ? side : undefined,
  }));
}
