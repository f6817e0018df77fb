beforeEach(() => {
  jest.resetModules();
  for (const name of ['hof', 'hof/model', 'fs']) jest.dontMock(name);
});

test('every path can be required, however it is ended', () => {
  const paths = JSON.parse(process.env.HOF_PATHS);
  const endings = ['', '.js', '/index', '/index.js'];
  expect(paths.filter((path) => new Set(endings.map((ending) => require(`hof/${path}${ending}`))).size > 1)).toEqual([]);
});

test('a mock of hof/model is hof.model too', async () => {
  jest.doMock('hof/model');
  const Model = require('hof/model');
  Model.prototype.save.mockResolvedValue('saved');
  expect(await new (require('hof').model)({ name: 'Ann' }).save()).toBe('saved');
  expect(Model).toHaveBeenCalledWith({ name: 'Ann' });
});

test('a factory can stand in for hof/model, and the request doubles still work', () => {
  jest.doMock('hof/model', () => class Fake {});
  const { model, utils } = require('hof');
  expect([model.name, utils.reqres.req({ session: { a: 1 } }).sessionModel.get('a')]).toEqual(['Fake', 1]);
});

test('the whole package can be mocked', () => {
  jest.doMock('hof');
  const hof = require('hof');
  expect([hof, hof.model, hof.components.date, hof.apis.pdfConverter].map(jest.isMockFunction)).toEqual([true, true, true, true]);
});

test('it loads while fs is mocked', () => {
  jest.doMock('fs');
  expect(new (require('hof').model)({ plots: [1] }).toJSON()).toStrictEqual({ plots: [1] });
});

test('resetModules gives a fresh copy', () => {
  const first = require('hof');
  jest.resetModules();
  expect(require('hof').model).not.toBe(first.model);
});
