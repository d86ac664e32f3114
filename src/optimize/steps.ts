/** Work that pauses every millisecond or so, for a page to do in slices. The pauses never change its result. */
export type Steps<T> = Generator<void, T, void>;

export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Works for `slice` ms at a time, and lets other tasks run between. Once `signal` aborts, it gives undefined. */
export async function inSlices<T>(steps: Steps<T>, signal?: AbortSignal, slice = 12): Promise<T | undefined> {
  // Browsers hold nested timers back by 4 ms, and by a second in a hidden page. Messages come at once.
  const { port1, port2 } = new MessageChannel();
  try {
    while (!signal?.aborted) {
      const end = performance.now() + slice;
      do {
        const step = steps.next();
        if (step.done) return step.value;
      } while (performance.now() < end);
      await new Promise((resume) => {
        port1.onmessage = resume;
        port2.postMessage(0);
      });
    }
    return undefined;
  } finally {
    port1.close();
  }
}
