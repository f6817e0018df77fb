import { definitionSchema } from '../../definitions/schema/definition.ts';
import { CommandError, deliver, OUT_FLAG, toJson, type Command } from '../command.ts';
import { loadProject } from '../load.ts';
import { outlineOf, ROUTE_FLAG, routesNamed } from '../outline/index.ts';
import { submissionSchema } from './submission.ts';

export const command: Command = {
  usage: '[entry]',
  details: 'It describes the JSON that an output gets. With several routes, a submission fits the one that `meta.form` names.',
  maxArgs: 1,
  reports: true,
  flags: { ...ROUTE_FLAG, ...OUT_FLAG, definition: { description: 'Describe a YAML or JSON definition instead, for an editor' }, json: { description: 'It prints JSON anyway' } },
  async run(invocation) {
    if (invocation.has('definition')) return deliver(toJson(definitionSchema()), invocation);
    const outline = outlineOf((await loadProject(invocation.args[0])).options);
    const schemas = routesNamed(outline, invocation.option('route')).map((route) => submissionSchema(route, outline));
    if (!schemas.length) throw new CommandError('the service has no route with steps');
    return deliver(toJson({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...(schemas.length === 1 ? schemas[0] : { oneOf: schemas }) }), invocation);
  },
};
