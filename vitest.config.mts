import { defineConfig, type Plugin } from 'vitest/config';

/** Sources load some of their modules late, with `require`, which finds no TypeScript. */
const hoistLazyRequires: Plugin = {
  name: 'hoist-lazy-requires',
  transform(code, id) {
    if (!id.includes('/src/') || id.includes('/node_modules/')) return undefined;
    const imports: string[] = [];
    const body = code.replace(/\brequire\((["']\.[^"']+["'])\)/g, (_, path: string) => {
      const name = `lazy${imports.length}`;
      imports.push(`import * as ${name} from ${path};`);
      return name;
    });
    return imports.length > 0 ? { code: imports.join('') + body, map: null } : undefined;
  },
};

export default defineConfig({
  plugins: [hoistLazyRequires],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/name-skipped.ts',
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
