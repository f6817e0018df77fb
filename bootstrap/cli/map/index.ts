import { extname } from 'node:path';
import { deliver, JSON_FLAG, OUT_FLAG, toJson, UsageError, type Command } from '../command.ts';
import { loadProject } from '../load.ts';
import { outlineOf, ROUTE_FLAG, routesNamed } from '../outline/index.ts';
import { chartOf, type Chart } from './chart.ts';
import { asMermaid } from './mermaid.ts';
import { asSvg } from './svg.ts';

const FORMATS: Record<string, (charts: Chart[]) => string> = { mermaid: asMermaid, svg: asSvg, json: toJson };

export const command: Command = {
  usage: '[entry]',
  maxArgs: 1,
  reports: true,
  flags: { format: { short: 'f', value: 'format', description: 'mermaid, svg or json. The default is mermaid, or what the file ends with' }, ...OUT_FLAG, ...ROUTE_FLAG, ...JSON_FLAG },
  async run(invocation) {
    const { args, option, has } = invocation;
    const ending = extname(option('out') ?? '').slice(1).toLowerCase();
    if (/^(png|jpe?g|gif|webp|pdf)$/.test(ending)) throw new UsageError(`map cannot write a .${ending} file. Use .svg`);
    const format = option('format') ?? (has('json') ? 'json' : Object.hasOwn(FORMATS, ending) ? ending : 'mermaid');
    const draw = Object.hasOwn(FORMATS, format) && FORMATS[format];
    if (!draw) throw new UsageError(`there is no format '${format}'. Use one of ${Object.keys(FORMATS).join(', ')}`);
    const outline = outlineOf((await loadProject(args[0])).options);
    return deliver(draw(routesNamed(outline, option('route')).map((route) => chartOf(route, outline))), invocation);
  },
};
