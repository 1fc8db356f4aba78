import type { Instance } from '../model/instance.js';
import type { ChainLatencies, Latency, Result } from '../model/result.js';

/** One latency of one chain, beside its limit. */
export interface ChainFigure {
  readonly chain: string;
  readonly latency: Latency;
  readonly value: number;
  readonly limit?: number;
}

/** Both figures of each chain, in the order of `measured`. */
export function chainFigures(
  instance: Instance,
  measured: readonly ChainLatencies[],
): ChainFigure[] {
  const limits = new Map(instance.chains?.map((chain) => [String(chain.id), chain]));
  return measured.flatMap(({ id, age, reaction }): ChainFigure[] => [
    { chain: id, latency: 'age', value: age, limit: limits.get(id)?.maxAge },
    { chain: id, latency: 'reaction', value: reaction, limit: limits.get(id)?.maxReaction },
  ]);
}

/** The figure that was asked for, then those with the least room, then those without a limit. */
export function tightestFirst(
  figures: readonly ChainFigure[],
  asked: Result['minimized'],
): ChainFigure[] {
  const urgency = ({ chain, latency, value, limit }: ChainFigure): number => {
    if (chain === asked?.chain && latency === asked.latency) return Infinity;
    if (limit === undefined) return -Infinity;
    return value === limit ? 0 : (value - limit) / Math.max(value, limit);
  };
  return figures.toSorted((a, b) => urgency(b) - urgency(a) || 0);
}

export function isOverLimit({ value, limit = Infinity }: ChainFigure): boolean {
  return value > limit;
}
