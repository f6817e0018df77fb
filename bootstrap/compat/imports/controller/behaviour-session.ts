export { sessionBehaviour as default, sessionBehaviour as 'module.exports' } from '../../wizard/session-behaviour.ts';
