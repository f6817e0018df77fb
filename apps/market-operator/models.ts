import { CachedModel, OsPlaces, RemoteModel, type AddressFinder, type PathAnswers, type RequestSettings } from 'waymark-forms';
import { councilApi } from './stand-in-api.ts';

class Sites extends CachedModel<{ data: { code: string; name: string }[] }> {
  override async request(settings: RequestSettings) {
    return super.request({ ...settings, url: await councilApi('/sites') });
  }
}

export const sites = new Sites(null, { apiInterval: 3_600_000 });

export const finder: AddressFinder = {
  find: async (postcode) => new OsPlaces({ key: 'example', baseUrl: await councilApi('/places') }).find(postcode),
};

/** A real service would first check that the licence belongs to the user. */
export const loadLicence = async (id: string) => new RemoteModel({}, { url: await councilApi(`/licences/${encodeURIComponent(id)}`) }).fetch();

export const sendApplication = async (answers: PathAnswers) =>
  new RemoteModel(answers, { url: await councilApi('/applications') }).save<{ reference: string }>();
