import { withRoom } from '../../growable';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * Numbers names as they come. It reads them in place, as UTF-8: making a string for each item of each basket, to
 * look it up in a Map, costs more than all the rest of a run.
 */
export class Names {
  size = 0;
  /** Name i runs from `ends[i]` up to `ends[i + 1]`. */
  private letters = new Uint8Array(256);
  private ends = new Uint32Array(16);
  /** Pairs of a hash and a name's number plus one, so that 0 is free. */
  private slots = new Int32Array(64);
  private hash = 0;

  copy(): Names {
    const { size, letters, ends, slots } = this;
    return Object.assign(new Names(), {
      size,
      letters: letters.slice(0, ends[size]),
      ends: ends.slice(0, size + 1),
      slots: slots.slice(),
    });
  }

  /** The number of a name, or −1. */
  find(text: string): number {
    const bytes = Buffer.from(text);
    return this.slots[this.slotOf(bytes, 0, bytes.length) + 1] - 1;
  }

  add(bytes: Uint8Array, start: number, end: number): number {
    const slot = this.slotOf(bytes, start, end);
    return this.slots[slot + 1] === 0 ? this.enter(slot, bytes, start, end) : this.slots[slot + 1] - 1;
  }

  /** The names that contain a text. */
  holding(text: string): string[] {
    if (!Buffer.from(this.letters.buffer, 0, this.ends[this.size]).includes(text)) return [];
    return Array.from({ length: this.size }, (_, name) => this.text(name)).filter((name) => name.includes(text));
  }

  spelling(name: number): Uint8Array {
    return this.letters.subarray(this.ends[name], this.ends[name + 1]);
  }

  text(name: number): string {
    return decoder.decode(this.spelling(name));
  }

  private slotOf(bytes: Uint8Array, start: number, end: number): number {
    const { slots, letters, ends } = this;
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    this.hash = hash ^= hash >>> 15;
    for (let slot = hash << 1; ; slot += 2) {
      slot &= slots.length - 1;
      const held = slots[slot + 1];
      if (held === 0) return slot;
      if (slots[slot] !== hash || ends[held] - ends[held - 1] !== end - start) continue;
      let i = start;
      for (let at = ends[held - 1]; i < end && letters[at] === bytes[i]; at++) i++;
      if (i === end) return slot;
    }
  }

  private enter(slot: number, bytes: Uint8Array, start: number, end: number): number {
    const used = this.ends[this.size];
    this.letters = withRoom(this.letters, used + end - start);
    for (let i = start; i < end; i++) this.letters[used + i - start] = bytes[i];
    this.ends = withRoom(this.ends, this.size + 2);
    this.ends[++this.size] = used + end - start;
    this.slots[slot] = this.hash;
    this.slots[slot + 1] = this.size;
    if (4 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & (slots.length - 1);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
