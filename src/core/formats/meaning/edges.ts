import type { Edge, EdgeObject } from '../../model/instance.js';
import { describeValue, quote } from '../../model/text.js';
import type { Source } from '../input/source.js';
import { isNumeric } from '../values/numbers.js';
import type { Stated, Times } from '../values/times.js';
import { AttributeReader, type ByRole, type Described } from './attributes.js';
import type { Unread } from './unread.js';
import { EDGE_NAMES } from './vocabulary.js';

export interface GraphEdge extends Described {
  readonly from: string;
  readonly to: string;
}

/** On an edge these may be a transfer, which depends on the rest of the file. */
const WEIGHTS = ['Weight', 'WEIGHT', 'weight', 'cost', 'label'];

/** Gives the attributes of edges their meaning. */
export class EdgeReader {
  readonly attributes: AttributeReader;
  /** Whether the jobs have their WCETs under the name `weight`. */
  wcetsAreWeights = false;

  constructor(
    known: readonly string[],
    private readonly times: Times,
    private readonly unread: Unread,
    private readonly source: Source,
  ) {
    this.attributes = new AttributeReader(EDGE_NAMES, source.options.attributes, source, {
      unread,
      place: 'edges',
      known: [...known, ...WEIGHTS],
    });
  }

  read(edge: GraphEdge): Edge {
    const { from, to, line } = edge;
    const found = this.attributes.read(edge);
    const weight = this.weight(edge, found);
    const delay = this.times.readOptional(found.delay, line);
    const transfer = this.times.readOptional(found.transfer ?? weight, line);
    if (found.update && !this.source.options.periodic) {
      this.unread.note('edges', found.update.key, line, 'Data flow is read with --periodic.');
    }
    if (delay === undefined && transfer === undefined) return [from, to];
    const result: EdgeObject = { from, to };
    if (delay !== undefined) result.delay = delay;
    if (transfer !== undefined) result.transfer = transfer;
    return result;
  }

  /**
   * `Weight` on an edge is a transfer time. In lower case it is Graphviz's hint for the layout,
   * unless the jobs have their WCETs under that name too.
   */
  private weight({ attributes, line }: GraphEdge, found: ByRole): Stated | undefined {
    if (this.source.options.attributes?.transfer === '') return undefined;
    let weight: Stated | undefined;
    for (const key of WEIGHTS) {
      const value = attributes[key] ?? '';
      if (value === '' || key === found.delay?.key) continue;
      const taken = found.transfer ?? weight;
      const isTransfer = key[0] === 'W' || (key === 'weight' && this.wcetsAreWeights);
      if (isTransfer && !taken && !this.source.options.attributes?.transfer)
        weight = { key, value };
      else if (value === taken?.value || value === found.delay?.value) continue;
      else if (key !== 'label' || isNumeric(value)) {
        const advice = `If "${key}" is a transfer time, add --attribute transfer=${key}.`;
        this.unread.note('edges', key, line, advice);
      }
    }
    return weight;
  }

  isUpdate(edge: GraphEdge): boolean {
    const { update } = this.attributes.read(edge);
    if (!update) return false;
    const word = typeof update.value === 'object' ? '' : describeValue(update.value);
    if (/^"?(?:true|yes|1)"?$/i.test(word)) return true;
    if (/^"?(?:false|no|0)"?$/i.test(word)) return false;
    const cause = `${quote(update.key)}: expected true or false, received ${describeValue(update.value)}.`;
    throw this.source.error('INVALID_INSTANCE', edge.line, cause);
  }

  /** A chain has no time between a write and a read. */
  noteUntimed(stated: GraphEdge, edge: Edge): void {
    if (!('from' in edge)) return;
    const found = this.attributes.read(stated);
    const transfer = found.transfer ?? this.weight(stated, found);
    for (const attribute of [edge.delay && found.delay, edge.transfer && transfer]) {
      if (!attribute) continue;
      const advice = 'With --periodic, data flow takes no time.';
      this.unread.note('data flow', attribute.key, stated.line, advice);
    }
  }
}
