type Functions = Record<string, (...args: unknown[]) => unknown>;

/**
 * Stands in for a module of functions, and loads it when one is first called. Getters would not
 * do, since an `import` reads all of them at once. The call stays as synchronous as it was.
 */
export function lazily<Module extends object>(load: () => unknown): Module {
  let loaded: Functions | undefined;
  return new Proxy({} as Module, {
    get(_, name: string) {
      const standIn = (...args: unknown[]): unknown =>
        (loaded ??= load() as Functions)[name](...args);
      return Object.defineProperty(standIn, 'name', { value: name });
    },
  });
}
