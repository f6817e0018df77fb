const text = { mixin: 'input-text', validate: 'required' };

module.exports = {
  holder: text,
  phone: text,
  street: text,
  contact: { mixin: 'radio-group', options: ['post', 'call'], validate: 'required' },
};
