import { parseArgs } from 'node:util';
import { differential } from './run.ts';

const { values } = parseArgs({ options: { services: { type: 'string', default: '5000' }, seed: { type: 'string', default: '0' } } });

let printed = 0;

/** Prints each fault as it is found, since a whole run takes minutes. */
function onProgress({ services, faults }) {
  for (const fault of faults.slice(printed)) console.log(JSON.stringify(fault));
  printed = faults.length;
  if (services % 500 === 0) console.error(`${services} services, ${faults.length} faults`);
}

const { faults, ...totals } = await differential({ services: Number(values.services), firstSeed: Number(values.seed), onProgress });

console.log({ ...totals, faults: faults.map(({ seed }) => seed) });
process.exit(faults.length ? 1 : 0);
