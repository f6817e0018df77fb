export { SessionModel as default, SessionModel as 'module.exports' } from '../../model/session-model.ts';
