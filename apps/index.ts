import bootstrap from 'waymark-forms';
import { settings } from './settings.ts';

bootstrap(settings);
