const STEPS = 30;

export interface Patience {
  /** Starts the wait afresh. */
  renew(): void;
  cancel(): void;
}

/**
 * A timeout for another's silence that counts only the time in which this process was listening.
 * After Ctrl-Z, a debugger or a blocked thread, a plain timer fires before the answer that has long
 * been waiting is read. Here any such pause is one step of many.
 */
export function patience(milliseconds: number, onEnd: () => void): Patience {
  let steps = 0;
  const timer = setInterval(() => {
    if (++steps < STEPS) return;
    clearInterval(timer);
    onEnd();
  }, milliseconds / STEPS);
  return { renew: () => void (steps = 0), cancel: () => clearInterval(timer) };
}
