// A service that uses each library that is loaded late: got, file-type, busboy, i18next and libphonenumber-js.
const hof = require('hof');

const sendTo = (url) => (Base) =>
  class extends Base {
    async saveValues(req, res, next) {
      await new hof.model(req.sessionModel.toJSON(), { url }).save();
      return super.saveValues(req, res, next);
    }
  };

module.exports = (url) =>
  hof({
    start: false,
    loglevel: 'silent',
    root: __dirname,
    fields: 'fields',
    routes: [
      {
        name: 'plot',
        steps: {
          '/details': { fields: ['born', 'phone'], next: '/photo' },
          '/photo': { fields: ['photo'], behaviours: hof.behaviours.upload, next: '/confirm' },
          '/confirm': { behaviours: [hof.components.summary, sendTo(url)], next: '/sent' },
          '/sent': {},
        },
      },
    ],
  });
