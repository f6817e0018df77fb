const { amountWithUnitSelect } = require('hof').components;

module.exports = {
  compost: amountWithUnitSelect('compost', {
    mixin: 'input-amount-with-unit-select',
    options: [{ null: 'Choose' }, { label: 'Sacks', value: 'sacks' }],
    validate: ['required', 'numeric'],
  }),
};
