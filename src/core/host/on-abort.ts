const listenersOf = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Listens to a signal, and returns the function that stops listening. Thousands of calls may share
 * a signal, and Node prints a warning at the eleventh listener, so they share one of those too.
 */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const listeners = listenersOf.get(signal) ?? new Set();
  if (listeners.size === 0) {
    listenersOf.set(signal, listeners);
    signal.addEventListener('abort', notify);
  }
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) signal.removeEventListener('abort', notify);
  };
}

function notify(this: AbortSignal): void {
  for (const listener of listenersOf.get(this) ?? []) listener();
}
