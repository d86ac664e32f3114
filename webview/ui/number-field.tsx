import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

interface NumberFieldProps {
  label: string;
  value?: number;
  min: number;
  max?: number;
  /** For the arrow keys. Any number between the steps may be typed, unless it must be `whole`. */
  step: number;
  whole?: boolean;
  /** What an empty field means. Without this it may not be empty. */
  blank?: string;
  /** A further condition. */
  accepts?(value: number): boolean;
  onChange(value?: number): void;
  /** The unit. */
  children?: ComponentChildren;
}

/** Reports only valid values. What is half typed stays as it is, marked, until the field is left. */
export function NumberField(props: NumberFieldProps): VNode {
  const { label, value, min, max = Infinity, step, whole, blank, accepts, onChange, children } = props;
  const [draft, setDraft] = useState<string>();
  const isValid = (number: number) =>
    number >= min &&
    number <= max &&
    Number.isFinite(number) &&
    (!whole || Number.isInteger(number)) &&
    accepts?.(number) !== false;
  const read = (text: string) => (text.trim() === '' ? undefined : Number(text));
  const fits = (number?: number) => (number === undefined ? blank !== undefined : isValid(number));

  function type(text: string): void {
    setDraft(text);
    if (fits(read(text)) && read(text) !== value) onChange(read(text));
  }
  function onKeyDown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    const next = value === undefined ? step : Number((value + direction * step).toPrecision(12));
    setDraft(undefined);
    if (isValid(next)) onChange(next);
  }
  // Not of the type "number", whose own steps would refuse or round what lies between them.
  return (
    <label class="field">
      {label}
      <input
        class="number-field"
        role="spinbutton"
        inputMode="decimal"
        aria-label={label}
        aria-valuenow={value}
        aria-invalid={draft !== undefined && !fits(read(draft))}
        placeholder={blank}
        value={draft ?? value ?? ''}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => setDraft(undefined)}
      />
      {children}
    </label>
  );
}
