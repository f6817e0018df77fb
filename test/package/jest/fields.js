const { components } = require('hof');

module.exports = {
  born: components.date('born', { validate: ['required', 'before'] }),
  phone: { validate: ['required', 'internationalPhoneNumber'] },
  photo: components.file({ accept: ['image/gif'] }),
};
