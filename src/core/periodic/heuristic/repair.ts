import { Random } from '../../support/random.js';
import { optionsOf, type System } from '../system.js';
import type { Table } from '../table.js';
import { type Fault, faultsOf } from './faults.js';
import { place } from './place.js';
import { copyRecipe, firstRecipe, RANK_STEP, type Recipe } from './recipe.js';

interface Attempt {
  readonly recipe: Recipe;
  readonly table: Table;
  readonly faults: readonly Fault[];
  readonly cost: number;
}

/** A fault counts for this much however small it is, so that fewer large ones beat many small. */
const COST_OF_FAULT = 0.05;
const FRACTIONS = 2 ** 20;

/** Changes the priorities and offsets of the jobs that miss a limit, and keeps what does no harm. */
export class Repair {
  private readonly random: Random;
  private current: Attempt;

  constructor(
    private system: System,
    seed: number,
  ) {
    this.random = new Random(seed, 0);
    this.current = this.attempt(firstRecipe(system));
  }

  /** The best so far, which may miss limits. */
  get table(): Table {
    return this.current.table;
  }

  get isValid(): boolean {
    return this.current.faults.length === 0;
  }

  /** Goes on with other limits on the chains. */
  aim(system: System): void {
    this.system = system;
    this.current = this.attempt(this.current.recipe);
  }

  move(): void {
    const { faults } = this.current;
    const recipe = copyRecipe(this.current.recipe);
    const count = this.random.between(1, Math.ceil(faults.length / 4));
    for (const index of this.random.sample(count, faults.length))
      this.change(recipe, faults[index].jobs);
    const next = this.attempt(recipe);
    if (next.cost <= this.current.cost) this.current = next;
  }

  private attempt(recipe: Recipe): Attempt {
    const placement = place(this.system, recipe);
    const faults = faultsOf(this.system, placement);
    const cost = faults.reduce((sum, { size }) => sum + size + COST_OF_FAULT, 0);
    return { recipe, table: placement.table, faults, cost };
  }

  private change(recipe: Recipe, jobs: readonly number[]): void {
    const { random, system } = this;
    const place = random.below(jobs.length);
    const job = random.oneIn(8) ? random.below(system.period.length) : jobs[place];
    const options = optionsOf(system, job);
    if (options.length > 1 && random.oneIn(3))
      recipe.option[job] = options[random.below(options.length)];
    else if (job !== jobs[place] || random.oneIn(jobs.length + 1)) this.regroup(recipe, [job]);
    else if (random.oneIn(3)) for (const group of this.groupsOf(jobs)) this.regroup(recipe, group);
    else
      this.regroup(
        recipe,
        this.groupsOf(jobs).find((group) => group.includes(job))!,
      );
  }

  /** The stretches of a chain that have one rate. */
  private groupsOf(jobs: readonly number[]): number[][] {
    const { period } = this.system;
    const groups: number[][] = [];
    jobs.forEach((job, place) => {
      if (place > 0 && period[jobs[place - 1]] === period[job]) groups[groups.length - 1].push(job);
      else groups.push([job]);
    });
    return groups;
  }

  /** Has jobs of one rate run one right after the other, with a new priority and offset. */
  private regroup({ urgency, offset, awaited }: Recipe, group: readonly number[]): void {
    const { random, system } = this;
    const fraction = (): number => random.below(FRACTIONS) / FRACTIONS;
    const [first] = group;
    const usual = Math.max(
      1,
      Math.min(system.period[first], system.latest[first] - system.earliest[first]),
    );
    const level = usual * (random.oneIn(3) ? 1.2 * fraction() ** 3 : 1 - 0.02 * fraction());
    const room = Math.max(
      0,
      system.latest[first] - system.release[first] - system.optionWcet[system.firstOption[first]],
    );
    const delay = random.oneIn(3)
      ? 0
      : Math.floor(fraction() * Math.min(room, system.period[first]));
    group.forEach((job, place) => {
      urgency[job] = level * (1 + RANK_STEP * place);
      offset[job] = place === 0 ? delay : 0;
      if (place === 0 && random.oneIn(3)) awaited[job] = [];
      if (place > 0 && !awaited[job].includes(group[place - 1]))
        awaited[job] = [...awaited[job], group[place - 1]];
    });
  }
}
