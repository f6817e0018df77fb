import { behaviours, type RouteDefinition } from 'waymark-forms';
import { send } from './behaviours/send.ts';
import { finder, loadLicence } from './models.ts';
import { councilApi } from './stand-in-api.ts';

export default {
  name: 'market-operator',
  baseUrl: '/market',
  steps: {
    '/start': { behaviours: behaviours.resume, next: '/tasks' },
    '/renew': { behaviours: behaviours.editRecord({ load: loadLicence }) },
    '/tasks': {
      behaviours: behaviours.taskList({
        operator: { steps: ['/organisation', '/address', '/website'] },
        market: { steps: ['/site', '/closes-road'] },
        road: { steps: ['/road-plan'], when: { field: 'closes-road', value: 'yes' }, summary: false },
        stalls: { steps: ['/stalls'], dependsOn: ['market'], summary: false },
      }),
      next: '/confirm',
    },
    '/organisation': { fields: ['organisation'] },
    '/address': { fields: ['address'], behaviours: behaviours.addressLookup({ finder }) },
    '/website': { fields: ['website'], behaviours: behaviours.skippable },
    '/site': { fields: ['site'] },
    '/closes-road': { fields: ['closes-road'] },
    '/road-plan': { fields: ['road-plan'] },
    '/stalls': {
      behaviours: behaviours.loop({
        storeKey: 'stalls',
        min: 2,
        max: 20,
        itemTable: { headerField: 'trader' },
        subSteps: {
          trader: { fields: ['trader'] },
          food: { fields: ['sells-food'], next: 'add-another', forks: [{ target: 'registration', condition: { field: 'sells-food', value: 'yes' } }] },
          registration: { fields: ['food-registration'] },
        },
      }),
    },
    '/confirm': {
      behaviours: [behaviours.summary, behaviours.pageEvents({ onLoad: { options: { url: () => councilApi('/fee') } } }), send, 'complete'],
      next: '/confirmation',
    },
    '/confirmation': { clearSession: true },
  },
} satisfies RouteDefinition;
