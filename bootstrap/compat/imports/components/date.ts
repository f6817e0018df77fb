export { date as default, date as 'module.exports' } from '../../components/date.ts';
