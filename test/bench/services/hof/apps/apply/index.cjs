const { summary } = require('hof').components;

const pages = Number(process.env.PAGES);
const steps = {};
for (let n = 1; n <= pages; n++) {
  steps[`/page-${n}`] = { fields: [`text-${n}`, `colour-${n}`, `notes-${n}`], next: n < pages ? `/page-${n + 1}` : '/confirm' };
}
steps['/confirm'] = { behaviours: [summary, 'complete'], next: '/confirmation' };
steps['/confirmation'] = { backLink: false };

module.exports = { name: 'apply', baseUrl: '/apply', steps };
