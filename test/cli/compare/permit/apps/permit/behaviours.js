const hof = require('hof');
const has = require('../../faults');

function save(url, data) {
  const model = new hof.model(data);
  model.url = () => url;
  return model.save();
}

exports.notesChanges = (Base) => class extends Base {
  saveValues(req, res, next) {
    if (req.params.action === 'edit') {
      req.sessionModel.set('isChanged', true);
      if (req.form.values.home === 'house') req.sessionModel.set('hasMoved', true);
      if (has('rubbed-out') && req.form.values.nickname === '') delete req.form.values.nickname;
    }
    super.saveValues(req, res, next);
  }

  locals(req, res) {
    const isWrong = has('back') && req.path === '/town';
    return { ...super.locals(req, res), ...(isWrong && { backLink: 'name' }) };
  }
};

exports.listsCars = (Base) => class extends Base {
  saveValues(req, res, next) {
    const cars = req.sessionModel.get('cars') ?? [];
    req.sessionModel.set('cars', [...cars, req.form.values.car]);
    next();
  }
};

exports.removesCars = (Base) => class extends Base {
  get(req, res, next) {
    if (!req.query.remove) return super.get(req, res, next);
    const cars = req.sessionModel.get('cars');
    if (!has('removal')) cars.splice(Number(req.query.remove), 1);
    req.sessionModel.set('cars', cars);
    return res.redirect('/cars');
  }

  locals(req, res) {
    const cars = (req.sessionModel.get('cars') ?? []).map((car, index) => ({ car, index: String(index) }));
    return { ...super.locals(req, res), cars };
  }
};

exports.takesFiles = (Base) => class extends Base {
  process(req, res, next) {
    if (!req.files?.proof?.name) return super.process(req, res, next);
    req.sessionModel.set('proof', req.files.proof.name);
    return res.redirect('/proof');
  }

  locals(req, res) {
    return { ...super.locals(req, res), hasProof: req.sessionModel.get('proof') && !has('upload') };
  }
};

async function send({ name, nickname, home, town, floor, colour, cars, isChanged, hasMoved }) {
  const date = has('date') ? '2 March 2031' : '1 March 2031';
  const template = `<html><body><p>A permit for ${name}</p><footer>Valid until ${date}</footer></body></html>`;
  await save('https://pdf.test/convert', { template });
  const answers = { name, nickname, home, town, floor, colour, cars };
  if (has('lost') && isChanged) delete answers.town;
  if (has('lost-on-moving') && hasMoved) delete answers.colour;
  await save('https://cases.test/createcase', answers);
  const email = () => save('https://notify.test/v2/notifications/email', { name });
  if (!has('no-call')) await email();
  if (has('two-calls')) await email();
}

exports.sends = (Base) => class extends Base {
  saveValues(req, res, next) {
    send(req.sessionModel.toJSON()).then(() => next(), next);
  }
};

exports.mayFail = (Base) => class extends Base {
  getValues(req, res, next) {
    return has('last-page') ? next(new Error('It failed')) : super.getValues(req, res, next);
  }
};
