/** What hof 21 to 23 depended on, and so put within a service's reach, each with the last range that they gave. */
const DEPENDENCIES: Record<string, string> = {
  '@rollup/plugin-commonjs': '^29.0.0',
  '@rollup/plugin-node-resolve': '^16.0.3',
  aliasify: '^2.1.0',
  axios: '^1.12.2',
  bluebird: '^3.7.2',
  'body-parser': '^1.20.3',
  browserify: '^17.0.1',
  callsite: '^1.0.0',
  chalk: '^2.4.2',
  chokidar: '^3.6.0',
  'connect-redis': '^5.2.0',
  'cookie-parser': '^1.4.7',
  cp: '^0.2.0',
  csrf: '^3.1.0',
  debug: '^4.4.3',
  deprecate: '^1.1.1',
  'dialog-polyfill': '^0.5.6',
  dotenv: '^4.0.0',
  duplexify: '^3.7.1',
  exorcist: '^2.0.0',
  express: '^4.21.2',
  'express-healthcheck': '^0.1.0',
  'express-partial-templates': '^0.2.1',
  'express-session': '^1.18.2',
  findup: '^0.1.5',
  glob: '^7.2.3',
  'govuk-elements-sass': '^3.1.3',
  'govuk-frontend': '4.10',
  govuk_template_mustache: '^0.26.0',
  helmet: '^3.23.3',
  'hogan-express-strict': '^0.5.4',
  'hogan.js': '^3.0.2',
  'homeoffice-countries': '^0.2.0',
  'i18n-future': '^2.0.1',
  'i18n-lookup': '^0.1.0',
  'is-pdf': '^1.0.0',
  jquery: '^3.7.1',
  'libphonenumber-js': '^1.12.23',
  lodash: '^4.17.21',
  'markdown-it': '^12.3.2',
  minimatch: '^3.1.2',
  minimist: '^1.2.8',
  mixwith: '^0.1.1',
  moment: '^2.30.1',
  morgan: '^1.10.1',
  mustache: '^4.2.0',
  nodemailer: '^6.10.1',
  'nodemailer-ses-transport': '^1.5.1',
  'nodemailer-smtp-transport': '^2.7.4',
  'nodemailer-stub-transport': '^1.1.0',
  'notifications-node-client': '^8.2.1',
  redis: '^3.1.2',
  reqres: '^3.0.1',
  rimraf: '^3.0.2',
  sass: '^1.93.2',
  'serve-static': '^1.16.2',
  'uglify-js': '^3.19.3',
  underscore: '^1.13.7',
  urijs: '^1.19.11',
  uuid: '^8.3.2',
  vite: '^7.1.12',
  winston: '^3.18.3',
};

/** Where a release of hof had another major version, or a package of its own. */
const BY_RELEASE: Record<string, Record<string, string> | undefined> = {
  21: { 'govuk-frontend': '3.15', 'homeoffice-countries': '^0.1.0' },
  24: {
    '@aws-sdk/client-sesv2': '^3.907.0',
    dotenv: '^16.0.0',
    'markdown-it': '^14.2.0',
    minimatch: '^4.2.5',
    uuid: '^11.1.1',
  },
};

/** What those brought in their turn, and a service is likely to use. */
const INDIRECT: Record<string, string> = {
  async: '^3.2.3',
  bytes: '^3.1.2',
  cookie: '^0.7.2',
  'cookie-signature': '^1.0.6',
  'escape-html': '^1.0.3',
  'form-data': '^4.0.4',
  'http-errors': '^2.0.0',
  jsonwebtoken: '^9.0.2',
  logform: '^2.7.0',
  mime: '^1.6.0',
  'mime-types': '^2.1.35',
  ms: '^2.1.3',
  'on-finished': '^2.4.1',
  qs: '^6.13.0',
  sinon: '^7.5.0',
  'sinon-chai': '^2.14.0',
  'winston-transport': '^4.9.0',
};

/** The package of each program that came with them. */
export const HOF_PROGRAMS = new Map([
  ...['browserify', 'exorcist', 'findup', 'markdown-it', 'mustache', 'rimraf', 'sass', 'vite'].map(
    (name) => [name, name] as const,
  ),
  ['uglifyjs', 'uglify-js'],
  ['hulk', 'hogan.js'],
]);

export interface HofPackage {
  range: string;
  /** hof named it itself, rather than through another package. */
  isDirect: boolean;
  /** hof 24's range, where that differs and the service's release is not known. */
  laterRange?: string;
}

/** A package that came with hof. `release` is the major version of hof that the service had, if that is known. */
export function hofPackage(name: string, release?: string): HofPackage | undefined {
  const rangeIn = (table: Record<string, string> = {}) => (Object.hasOwn(table, name) ? table[name] : undefined);
  const latest = rangeIn(BY_RELEASE[24]);
  const range = rangeIn(BY_RELEASE[release ?? '']) ?? rangeIn(DEPENDENCIES) ?? latest;
  if (range) return { range, isDirect: true, laterRange: release || latest === range ? undefined : latest };
  const indirect = rangeIn(INDIRECT);
  return indirect === undefined ? undefined : { range: indirect, isDirect: false };
}
