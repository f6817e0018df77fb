import { dateField } from '../../components/date/index.ts';

export const components = { date: dateField };
