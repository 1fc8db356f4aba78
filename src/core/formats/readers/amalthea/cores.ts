import { decimalOf } from '../../../model/decimal.js';
import { quote } from '../../../model/text.js';
import { childrenOf, type Element } from '../../syntax/xml.js';
import { fitsDouble } from '../../values/digits.js';
import { type Model, titleOf, typeOf } from './model.js';

const HERTZ_POWERS: Record<string, number> = { Hz: 0, kHz: 3, MHz: 6, GHz: 9 };

/** The processing units, and which of them each task may run on. */
export class Cores {
  readonly all: Element[];
  /** Whether some time was no whole number of nanoseconds. */
  hasRounded = false;
  private readonly mapped = new Map<Element, Element[]>();

  constructor(private readonly model: Model) {
    this.all = model.within('hwModel', 'structures').flatMap(unitsIn);
    const names = new Set<string>();
    for (const core of this.all) {
      if (names.has(titleOf(core))) {
        throw model.error(core, `two cores are named ${quote(titleOf(core))}.`, 'DUPLICATE_ID');
      }
      names.add(titleOf(core));
    }
    const served = new Map<Element, Element[]>();
    for (const allocation of model.within('mappingModel', 'schedulerAllocation')) {
      const [scheduler] = model.referred(allocation, 'scheduler', 'taskSchedulers');
      const cores = model.referred(allocation, 'responsibility', 'modules');
      served.set(scheduler, [...(served.get(scheduler) ?? []), ...cores]);
    }
    for (const allocation of model.within('mappingModel', 'taskAllocation')) {
      const [task] = model.referred(allocation, 'task', 'tasks');
      const [scheduler] = model.referred(allocation, 'scheduler', 'taskSchedulers');
      const affinity = model.referred(allocation, 'affinity', 'modules');
      const cores = affinity.length > 0 ? affinity : (served.get(scheduler) ?? []);
      if (task && this.mapped.has(task)) {
        throw model.error(allocation, `the task ${quote(titleOf(task))} is allocated twice.`);
      }
      if (task && cores.length > 0) this.mapped.set(task, [...new Set(cores)]);
    }
  }

  /** Nothing if the model does not map the task. */
  of(task: Element): Element[] | undefined {
    return this.mapped.get(task);
  }

  definitionOf(core: Element): Element | undefined {
    return this.model.referred(core, 'definition', 'definitions').at(0);
  }

  /** The ticks that a core takes for an amount of a kind of work, at its slowest rate for it. */
  ticksFor(amount: bigint, kind: string, core: Element): bigint | undefined {
    const definition = this.definitionOf(core);
    const features = definition ? this.model.referred(definition, 'features', 'features') : [];
    const ticks = features
      .filter(({ parent }) => titleOf(parent as Element) === kind)
      .map((feature) => this.divide(amount, feature, 0).quotient);
    return ticks.length > 0 ? ticks.reduce((a, b) => (a > b ? a : b)) : undefined;
  }

  /** Rounded up to a nanosecond. */
  picosecondsFor(ticks: bigint, core: Element): bigint {
    const [domain] = this.model.referred(core, 'frequencyDomain', 'domains');
    const frequency = childrenOf(domain, 'defaultValue').at(0);
    const unit = frequency?.attributes.unit ?? '';
    if (!frequency || !Object.hasOwn(HERTZ_POWERS, unit)) {
      throw this.model.error(core, `the core ${quote(titleOf(core))} has no frequency.`);
    }
    const { quotient, isExact } = this.divide(ticks * 10n ** 9n, frequency, HERTZ_POWERS[unit]);
    this.hasRounded ||= !isExact;
    return quotient * 1000n;
  }

  /** By an element's `value` times 10^`power`, rounded up. */
  private divide(
    amount: bigint,
    by: Element,
    power: number,
  ): { quotient: bigint; isExact: boolean } {
    const { value = '' } = by.attributes;
    if (
      !/^[\d.]{1,30}(?:e[+-]?\d{1,2})?$/i.test(value) ||
      !(Number(value) > 0) ||
      !fitsDouble(value)
    ) {
      throw this.model.error(by, `"value": expected a number above 0, received ${quote(value)}.`);
    }
    const { digits, exponent } = decimalOf(Number(value));
    const shift = BigInt(exponent + power);
    const [top, bottom] =
      shift < 0n ? [amount * 10n ** -shift, digits] : [amount, digits * 10n ** shift];
    return { quotient: (top + bottom - 1n) / bottom, isExact: top % bottom === 0n };
  }
}

function unitsIn(structure: Element): Element[] {
  const own = childrenOf(structure, 'modules').filter((part) => typeOf(part) === 'ProcessingUnit');
  return [...own, ...childrenOf(structure, 'structures').flatMap(unitsIn)];
}
