export { EmailService as default, EmailService as 'module.exports' } from '../../../components/emailer.ts';
