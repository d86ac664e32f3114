import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { savedView, saveView } from '../host';

export interface Size {
  width: number;
  height: number;
}

const watchers = new Set<(name: string) => void>();

/** State that outlives a window reload. Components that use the same name share it. */
export function useSaved<T>(name: string, initial: T): [T, (value: T) => void] {
  const [, redraw] = useState({});
  useLayoutEffect(() => {
    const watcher = (changed: string) => changed === name && redraw({});
    watchers.add(watcher);
    return () => void watchers.delete(watcher);
  }, [name]);
  const save = (value: T) => {
    saveView(name, value);
    watchers.forEach((watcher) => watcher(name));
  };
  const saved = savedView(name) as T | undefined;
  return [saved === undefined ? initial : saved, save];
}

/** Undefined until the element has been laid out. */
export function useSize(element: RefObject<Element | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      if (width > 0) setSize({ width, height });
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return size;
}

/** A style variable for a canvas, which cannot follow the theme by itself. */
export function useThemeValue(name: string): string {
  const read = () => getComputedStyle(document.body).getPropertyValue(name).trim();
  const [value, setValue] = useState(read);
  useEffect(() => {
    const observer = new MutationObserver(() => setValue(read()));
    observer.observe(document.body, { attributeFilter: ['class'] });
    setValue(read());
    return () => observer.disconnect();
  }, []);
  return value;
}
