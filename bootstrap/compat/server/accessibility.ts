// The default accessibility statement, as HOF's translation keys in the order of the government's model statement.
// A service words any part of it by translating that key.

interface Link {
  before?: string;
  words: string;
  after?: string;
  /** With none, the words are an email address. */
  address?: string;
}

const heading = (topic: string) => ({ heading: `${topic}-header` });
const subheading = (topic: string) => ({ subheading: `${topic}-header` });
const paragraph = (key: string) => ({ paragraph: key });
const bullets = (stem: string, length: number) => ({ bullets: Array.from({ length }, (_, index) => `${stem}-li${index + 1}`) });
const link = (parts: Link) => ({ link: { before: '', after: '', address: '', ...parts } });
const topic = (name: string) => [heading(name), paragraph(`${name}-p1`)];

const BLANK = { heading: '', subheading: '', paragraph: '', bullets: [], link: false };

export const ACCESSIBILITY_STATEMENT = [
  paragraph('intro-p2'),
  bullets('intro-p2', 5),
  link({ before: 'intro-p3-pre-link', words: 'intro-p3-link', after: 'intro-p3-post-link', address: 'https://mcmw.abilitynet.org.uk/' }),
  ...topic('how-accessible'),
  bullets('how-accessible-p1', 2),
  ...topic('reporting'),
  link({ before: 'reporting-p1-li1-pre-link', words: 'contact-email-accessibility' }),
  link({ words: 'reporting-p2-link', address: 'https://www.w3.org/WAI/users/inaccessible' }),
  heading('enforcement'),
  link({ before: 'enforcement-p1-pre-link', words: 'enforcement-p1-link', address: 'https://www.equalityadvisoryservice.com/' }),
  paragraph('enforcement-p2'),
  ...topic('technical-info'),
  ...topic('compliance'),
  ...topic('non-accessible'),
  subheading('non-compliance'),
  bullets('non-compliance', 1),
  ...['disproportionate-burden', 'outside-scope'].flatMap((name) => [subheading(name), paragraph(`${name}-p1`)]),
  ...topic('preparation'),
  paragraph('preparation-p2'),
  paragraph('preparation-p3'),
  // Every part has every name, or the view would find the page's own locals under them.
].map((part) => ({ ...BLANK, ...part }));
