import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { type ChartOptions, formatOfPath } from '../../core/chart/options.js';
import { DaglineError } from '../../core/model/errors.js';
import type { Instance } from '../../core/model/instance.js';
import type { Result } from '../../core/model/result.js';
import { printable } from '../../core/model/text.js';
import { refuseSameFile } from '../../node/files/same-file.js';
import { refuseUnwritable } from '../../node/files/write-file.js';

export interface ChartFlags {
  chart?: string;
}

interface OtherInputs {
  assign?: string;
  precedence?: string;
}

/** Adds `--chart FILE`. A file that cannot become a chart is refused before the command runs. */
export function addChartOption(command: Command): Command {
  return command
    .option('--chart <file>', 'draw the schedule: .svg, .html, .json (Perfetto) or .csv')
    .hook('preAction', async () => {
      const { chart: path, assign, precedence } = command.opts<ChartFlags & OtherInputs>();
      if (path === undefined) return;
      formatOfPath(path);
      // Instances are .json and .csv files too, so one slip could overwrite an input.
      refuseSameFile({ 'the input': command.args[0], '--chart': path });
      refuseSameFile({ '--assign': assign, '--chart': path });
      refuseSameFile({ '--precedence': precedence, '--chart': path });
      await refuseBadPlace(path);
    });
}

export async function writeChart(
  path: string,
  instance: Instance,
  result: Result,
  options: Pick<ChartOptions, 'best' | 'conflict'> = {},
): Promise<void> {
  const chart = await import('../../node/chart/chart.js');
  await chart.writeChart(path, instance, result, options);
  if (result.schedule || formatOfPath(path) !== 'csv') return;
  const warning = `${path} has no rows, since there is no schedule to dispatch.`;
  process.stderr.write(`warning: ${printable(warning)}\n`);
}

export async function refuseBadPlace(path: string): Promise<void> {
  const isFolder = async (place: string): Promise<boolean> =>
    (await stat(place).catch(() => undefined))?.isDirectory() ?? false;
  const refuse = (cause: string): never => {
    throw new DaglineError('FILE', printable(`Cannot write the chart ${path}: ${cause}.`));
  };
  if (!(await isFolder(dirname(path)))) refuse('its folder does not exist');
  if (await isFolder(path)) refuse('it is a folder');
  await refuseUnwritable(path);
}
