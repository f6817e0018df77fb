import { isDeepStrictEqual as isSame } from 'node:util';

// The differences that docs/migrating-from-hof.md lists. Each is allowed only on evidence from hof's side.

const stepOf = (path = '') => path.replace(/\/edit$/, '');
const isBlank = (value) => value === undefined || value === '';
const keysOnlyIn = (these = {}, those = {}) => Object.keys(these).filter((key) => !isSame(these[key], those[key]));
const pagesAsking = (key, { steps }) => Object.keys(steps).filter((path) => steps[path].fields?.includes(key));

/** Where a page's declared forks lead with these answers. */
export function declaredNext(step, answers) {
  const answer = (fork) => answers[fork.condition.field];
  return step.forks?.findLast((fork) => answer(fork) === fork.condition.value)?.target ?? step.next;
}

/** The path by the service's declarations and, where its code or a link took the user another way, by what the user saw. */
function pathOf(service, answers, waysTaken) {
  const path = [];
  const after = (page) => {
    const step = service.steps[page];
    const skipsItself = step.code?.kind === 'skipsItsPage' && answers[step.code.when.field] === step.code.when.value;
    return skipsItself ? step.next : (waysTaken.get(page) ?? declaredNext(step, answers));
  };
  for (let at = '/p0'; at && !path.includes(at); at = after(at)) path.push(at);
  return path;
}

function lacksRequired(page, service, answers) {
  const isRequired = ({ validate = [], dependent, useWhen }) => validate.includes('required') && !dependent && !useWhen;
  return (service.steps[page].fields ?? []).some((key) => isRequired(service.fields[key]) && isBlank(answers[key]));
}

/** Both are on one page, which differs in nothing but the stored answers and what is drawn from them. */
const differsOnlyInAnswers = ({ hof, ours }) => hof.path === ours.path && isSame(hof.answers?.steps, ours.answers?.steps);

export const DIFFERENCES = {
  'asks a required question that hof would leave unanswered'({ service, hof, ours, isPost, waysTaken }) {
    if (!isPost || ours.sent || !(hof.sent || hof.path === '/confirm') || hof.path === ours.path) return false;
    const answers = hof.sent ?? hof.answers;
    return pathOf(service, answers, waysTaken).some((page) => lacksRequired(page, service, answers));
  },

  'withholds answers that a declared fork has left behind'({ service, hof, ours, waysTaken }) {
    if (!differsOnlyInAnswers({ hof, ours }) || !['/confirm', '/done'].includes(stepOf(hof.path))) return false;
    const [theirs, mine] = [hof.sent ?? hof.answers, ours.sent ?? ours.answers];
    const path = pathOf(service, theirs, waysTaken);
    const isLeft = (key) => !(key in mine) && pagesAsking(key, service).every((page) => !path.includes(page) || !theirs.steps.includes(page));
    const missing = keysOnlyIn(theirs, mine);
    return missing.length > 0 && missing.every(isLeft) && !keysOnlyIn(mine, theirs).length;
  },

  'keeps an answer that a completed page also asks for'({ service, hof, ours }) {
    if (!differsOnlyInAnswers({ hof, ours }) || keysOnlyIn(hof.answers, ours.answers).length) return false;
    const kept = keysOnlyIn(ours.answers, hof.answers);
    return kept.length > 0 && kept.every((key) => pagesAsking(key, service).length > 1);
  },

  'leads a repeated send to the confirmation'({ service, address, isPost, hasSent, hof, ours }) {
    const isRepeat = isPost && hasSent && stepOf(address) === '/confirm' && service.steps['/confirm'].completes;
    return isRepeat && stepOf(ours.path) === '/done' && !ours.sent && !hof.sent;
  },

  'shows a page where hof redirects for ever': ({ hof, ours }) => hof.isEndless && ours.status === 200,
};
