// AssemblyScript, which scripts/build/kernel.mjs compiles to WebAssembly. It allocates nothing: each `usize` that is
// not a count is an address in memory that ../similarities.ts lays out. All its arithmetic is exact.
//
// Vectors are pairs of 16-bit integers. A *panel* holds 8 rows, or 4 candidates, with their first pairs side by side,
// then their second pairs, and so on. A *column* holds one candidate's 16-bit similarity to each row.

const PANEL_ROWS: usize = 8;
const PANEL_CANDIDATES: usize = 4;
/** A task's candidates stay in the processor's nearest caches while its rows pass by. */
const TASK_ROWS: usize = 512;
const TASK_CANDIDATES: usize = 32;

// The job that the threads share is the first 64 bytes of memory.
const UNCLAIMED: usize = 0;
const UNFINISHED: usize = 4;
const PAIRS: usize = 8;
const ROWS: usize = 12;
const ROW_PANELS: usize = 16;
const CEILINGS: usize = 20;
const CANDIDATES: usize = 24;
const CANDIDATE_PANELS: usize = 28;
const COLUMNS: usize = 32;

function plusDot(sum: v128, rows: v128, candidate: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(rows, candidate));
}

/** Eight dot products as similarities: 0 where the cosine is negative, and at most the row's ceiling. */
function scaled(low: v128, high: v128, ceilings: v128): v128 {
  const cosines = i16x8.narrow_i32x4_s(i32x4.shr_s(low, 15), i32x4.shr_s(high, 15));
  return i16x8.q15mulr_sat_s(i16x8.max_s(cosines, i16x8.splat(0)), ceilings);
}

/** One panel by another. Eight sums and their operands just fit the 16 registers of x64. */
function tile(rows: usize, candidates: usize, pairs: usize, ceilings: usize, into: usize, columnBytes: usize): void {
  const zero = i32x4.splat(0);
  let aLow = zero;
  let aHigh = zero;
  let bLow = zero;
  let bHigh = zero;
  let cLow = zero;
  let cHigh = zero;
  let dLow = zero;
  let dHigh = zero;
  const end = rows + pairs * 32;
  do {
    const low = v128.load(rows);
    const high = v128.load(rows, 16);
    const a = v128.load32_splat(candidates, 0);
    aLow = plusDot(aLow, low, a);
    aHigh = plusDot(aHigh, high, a);
    const b = v128.load32_splat(candidates, 4);
    bLow = plusDot(bLow, low, b);
    bHigh = plusDot(bHigh, high, b);
    const c = v128.load32_splat(candidates, 8);
    cLow = plusDot(cLow, low, c);
    cHigh = plusDot(cHigh, high, c);
    const d = v128.load32_splat(candidates, 12);
    dLow = plusDot(dLow, low, d);
    dHigh = plusDot(dHigh, high, d);
    rows += 32;
    candidates += 16;
  } while (rows < end);
  const most = v128.load(ceilings);
  v128.store(into, scaled(aLow, aHigh, most));
  v128.store(into + columnBytes, scaled(bLow, bHigh, most));
  v128.store(into + 2 * columnBytes, scaled(cLow, cHigh, most));
  v128.store(into + 3 * columnBytes, scaled(dLow, dHigh, most));
}

function partsOf(total: usize, size: usize): usize {
  return (total + size - 1) / size;
}

/** No two tasks write to the same place, so it does not matter which thread does which. */
function perform(task: usize): void {
  const pairs = load<usize>(PAIRS);
  const rows = load<usize>(ROWS);
  const candidates = load<usize>(CANDIDATES);
  const across = partsOf(candidates, TASK_CANDIDATES);
  const firstRow = (task / across) * TASK_ROWS;
  const first = (task % across) * TASK_CANDIDATES;
  for (let row = firstRow; row < min(rows, firstRow + TASK_ROWS); row += PANEL_ROWS) {
    for (let at = first; at < min(candidates, first + TASK_CANDIDATES); at += PANEL_CANDIDATES) {
      tile(
        load<usize>(ROW_PANELS) + row * pairs * 4,
        load<usize>(CANDIDATE_PANELS) + at * pairs * 4,
        pairs,
        load<usize>(CEILINGS) + row * 2,
        load<usize>(COLUMNS) + (at * rows + row) * 2,
        rows * 2,
      );
    }
  }
}

/** A thread reads the job only while it holds a task, and the job changes only when all tasks are finished. */
function performUnclaimed(): void {
  for (let left = atomic.load<i32>(UNCLAIMED); left > 0; left = atomic.load<i32>(UNCLAIMED)) {
    if (atomic.cmpxchg<i32>(UNCLAIMED, left, left - 1) != left) continue;
    perform(left - 1);
    if (atomic.sub<i32>(UNFINISHED, 1) == 1) atomic.notify(UNFINISHED, 1);
  }
}

/** All that a worker thread does. */
export function serve(): void {
  while (true) {
    atomic.wait<i32>(UNCLAIMED, 0, -1);
    performUnclaimed();
  }
}

/**
 * Writes a column for each candidate, one after another. Both counts are whole panels. The caller takes tasks too, so
 * it never waits for a thread that has yet to start.
 */
export function multiply(
  pairs: usize,
  rows: usize,
  rowPanels: usize,
  ceilings: usize,
  candidates: usize,
  candidatePanels: usize,
  columns: usize,
  threadsToWake: i32,
): void {
  store<usize>(PAIRS, pairs);
  store<usize>(ROWS, rows);
  store<usize>(ROW_PANELS, rowPanels);
  store<usize>(CEILINGS, ceilings);
  store<usize>(CANDIDATES, candidates);
  store<usize>(CANDIDATE_PANELS, candidatePanels);
  store<usize>(COLUMNS, columns);
  const tasks = i32(partsOf(rows, TASK_ROWS) * partsOf(candidates, TASK_CANDIDATES));
  atomic.store<i32>(UNFINISHED, tasks);
  atomic.store<i32>(UNCLAIMED, tasks);
  if (threadsToWake > 0) atomic.notify(UNCLAIMED, threadsToWake);
  performUnclaimed();
  for (let left = atomic.load<i32>(UNFINISHED); left > 0; left = atomic.load<i32>(UNFINISHED)) {
    atomic.wait<i32>(UNFINISHED, left, -1);
  }
}

/** Four integers times four 64-bit floats, as two sums. Whole numbers under 2^53 are exact in them. */
function weighted(values: v128, weights: usize): v128 {
  const low = f64x2.convert_low_i32x4_s(values);
  const high = f64x2.convert_low_i32x4_s(v128.shuffle<i64>(values, values, 1, 1));
  return f64x2.add(f64x2.mul(low, v128.load(weights)), f64x2.mul(high, v128.load(weights, 16)));
}

/** Σ weight · max(0, column − best) over the rows. */
export function gain(rows: usize, column: usize, best: usize, weights: usize): f64 {
  let sum = f64x2.splat(0);
  for (let row: usize = 0; row < rows; row += PANEL_ROWS) {
    const excess = i16x8.sub_sat_u(v128.load(column + row * 2), v128.load(best + row * 2));
    const low = weighted(i32x4.extend_low_i16x8_u(excess), weights + row * 8);
    sum = f64x2.add(sum, f64x2.add(low, weighted(i32x4.extend_high_i16x8_u(excess), weights + row * 8 + 32)));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Raises `best` to the column wherever that is higher. */
export function raise(rows: usize, column: usize, best: usize): void {
  for (let at: usize = 0; at < rows * 2; at += 16) {
    v128.store(best + at, i16x8.max_s(v128.load(column + at), v128.load(best + at)));
  }
}

/** Lists the rows where the column is above `best`, and their similarities. Gives their number, or −1 if over `most`. */
export function improvements(rows: usize, column: usize, best: usize, most: i32, indices: usize, values: usize): i32 {
  let count = 0;
  for (let first: usize = 0; first < rows; first += PANEL_ROWS) {
    let above = i16x8.bitmask(i16x8.gt_s(v128.load(column + first * 2), v128.load(best + first * 2)));
    if (count + popcnt(above) > most) return -1;
    for (; above != 0; above &= above - 1) {
      const row = first + ctz(above);
      store<u32>(indices + count * 4, row);
      store<i16>(values + count * 2, load<i16>(column + row * 2));
      count++;
    }
  }
  return count;
}

/** Adds the squares, or the absolute values, of eight differences to four sums. */
function plusGap(sum: v128, point: usize, from: v128, isSquared: bool): v128 {
  const steps = i16x8.sub(v128.load(point), from);
  return i32x4.add(sum, isSquared ? i32x4.dot_i16x8_s(steps, steps) : i32x4.extadd_pairwise_i16x8_s(i16x8.abs(steps)));
}

function total(sums: v128): f64 {
  const low = f64(i32x4.extract_lane(sums, 0)) + f64(i32x4.extract_lane(sums, 1));
  return low + f64(i32x4.extract_lane(sums, 2)) + f64(i32x4.extract_lane(sums, 3));
}

function gapsBy(isSquared: bool, bytes: usize, count: usize, points: usize, from: usize, into: usize): void {
  for (let point: usize = 0; point < count; point += 4) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at: usize = 0; at < bytes; at += 16, points += 64) {
      const part = v128.load(from + at);
      a = inline.always(plusGap(a, points, part, isSquared));
      b = inline.always(plusGap(b, points + 16, part, isSquared));
      c = inline.always(plusGap(c, points + 32, part, isSquared));
      d = inline.always(plusGap(d, points + 48, part, isSquared));
    }
    store<f64>(into + point * 8, total(a));
    store<f64>(into + point * 8, total(b), 8);
    store<f64>(into + point * 8, total(c), 16);
    store<f64>(into + point * 8, total(d), 24);
  }
}

/**
 * For ../screen.ts: the squared or the Manhattan distance from one point to each of `count`, as 64-bit floats. These
 * lie in panels of four, with 16 of each point's `bytes` side by side.
 */
export function gaps(isSquared: bool, bytes: usize, count: usize, points: usize, from: usize, into: usize): void {
  // A copy of the loop for each, without the test.
  if (isSquared) inline.always(gapsBy(true, bytes, count, points, from, into));
  else inline.always(gapsBy(false, bytes, count, points, from, into));
}
