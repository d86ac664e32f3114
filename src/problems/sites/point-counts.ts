import { withRoom } from '../../growable';
import { stir } from '../../hash';

/** Blocks bound the hash table, and spare the copying that one huge array would need to grow. */
const BLOCK_NUMBERS = 2 ** 21;

/** Rows of whole numbers, each followed by how often it came. Merging equal rows changes no sum. */
export class PointCounts {
  private readonly stride: number;
  private readonly full: Int32Array[] = [];
  private open = new Int32Array(0);
  private used = 0;
  /** Holds an offset into the open block plus one, so that 0 is free. */
  private slots = new Int32Array(16);

  constructor(private readonly width: number) {
    this.stride = width + 1;
  }

  blocks(): Int32Array[] {
    return [...this.full, this.open.subarray(0, this.used)];
  }

  add(numbers: Int32Array, offset: number, count: number): void {
    const slot = this.slotOf(numbers, offset);
    if (this.slots[slot] !== 0) {
      this.open[this.slots[slot] - 1 + this.width] += count;
      return;
    }
    this.open = withRoom(this.open, this.used + this.stride);
    for (let i = 0; i < this.width; i++) this.open[this.used + i] = numbers[offset + i];
    this.open[this.used + this.width] = count;
    this.slots[slot] = this.used + 1;
    this.used += this.stride;
    if (this.used + this.stride > BLOCK_NUMBERS) this.closeBlock();
    else if (2 * this.used > this.slots.length * this.stride) this.growSlots();
  }

  /** The slot that holds this row, or the free one where it belongs. */
  private slotOf(numbers: Int32Array, offset: number): number {
    const { slots, open, width } = this;
    let hash = 0;
    for (let i = 0; i < width; i++) hash = stir(hash, numbers[offset + i]);
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const held = slots[slot] - 1;
      if (held < 0) return slot;
      let same = 0;
      while (same < width && open[held + same] === numbers[offset + same]) same++;
      if (same === width) return slot;
    }
  }

  private growSlots(): void {
    this.slots = new Int32Array(4 * this.slots.length);
    for (let offset = 0; offset < this.used; offset += this.stride) {
      this.slots[this.slotOf(this.open, offset)] = offset + 1;
    }
  }

  private closeBlock(): void {
    this.full.push(this.open.slice(0, this.used));
    this.used = 0;
    this.slots.fill(0);
  }
}
