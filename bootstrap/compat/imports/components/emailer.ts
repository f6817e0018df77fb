export { emailer as default, emailer as 'module.exports' } from '../../components/emailer.ts';
