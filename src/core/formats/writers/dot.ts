import { edgeObject, type Instance, type Job, type Name } from '../../model/instance.js';
import { compactJson } from '../../model/text.js';
import { DAGLINE_MARK, escapeDot } from '../syntax/dot-escapes.js';

type Values = Record<string, Name | undefined>;

/** DOT that Graphviz draws and that reads back as the same instance. */
export function writeDot(instance: Instance): string {
  const { name, unit, deadline, processors, meta, jobs, edges = [] } = instance;
  const own = { [DAGLINE_MARK]: 1, unit, deadline, processors: json(processors), meta: json(meta) };
  const statements = [
    `graph [${assignments(own).join(', ')}]`,
    'node [shape=box]',
    ...jobs.map(nodeStatement),
    ...edges.map((edge) => {
      const { from, to, delay, transfer } = edgeObject(edge);
      const times = assignments({ delay, transfer });
      const label = `label="${times.join(', ').replace(/"/g, '').replaceAll('=', ' ')}"`;
      const list = times.length > 0 ? ` [${[...times, label].join(', ')}]` : '';
      return `${quoted(from)} -> ${quoted(to)}${list}`;
    }),
  ];
  return `digraph ${name ? `${quoted(name)} ` : ''}{\n  ${statements.join(';\n  ')};\n}\n`;
}

function nodeStatement({ id, wcet, processor, options, release, deadline, meta }: Job): string {
  const values = { wcet, processor, options: json(options), release, deadline, meta: json(meta) };
  const ways = (options ?? [{ processor, wcet }]).map((way) => `${way.wcet} on ${way.processor}`);
  // Graphviz would draw "&lt;" in a label as "<".
  const lines = [String(id), ...ways].map((line) => escapeDot(line).replaceAll('&', '&amp;'));
  return `${quoted(id)} [${assignments(values).join(', ')}, label="${lines.join('\\n')}"]`;
}

function assignments(values: Values): string[] {
  return Object.entries(values).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const isNumeral = typeof value === 'number' && !String(value).includes('e');
    return [`${key}=${isNumeral ? value : quoted(value)}`];
  });
}

function quoted(name: Name): string {
  return `"${escapeDot(String(name))}"`;
}

function json(value: unknown): string | undefined {
  return value === undefined ? undefined : compactJson(value);
}
