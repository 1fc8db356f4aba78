/** The layout of a DOT graph in Graphviz's "plain" format, or nothing if that fails or takes too long. */
export type Graphviz = (dot: string, seconds: number) => Promise<string | undefined>;

/** What an HTML chart needs from its host. */
export interface ChartHost {
  /** `page/main.ts` and all that it imports, as one script. */
  readonly pageScript: () => Promise<string>;
  readonly runGraphviz: Graphviz;
}
