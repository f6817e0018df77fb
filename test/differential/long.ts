import { parseArgs } from 'node:util';
import { differential } from './run.ts';

const { values } = parseArgs({ options: { services: { type: 'string', default: '5000' }, seed: { type: 'string', default: '0' } } });

const onProgress = ({ services, faults }) => services % 500 || console.error(`${services} services, ${faults.length} faults`);
const { faults, ...totals } = await differential({ services: Number(values.services), firstSeed: Number(values.seed), onProgress });

for (const fault of faults.slice(0, 10)) console.log(JSON.stringify(fault));
console.log({ ...totals, faults: faults.map(({ seed }) => seed) });
process.exit(faults.length ? 1 : 0);
