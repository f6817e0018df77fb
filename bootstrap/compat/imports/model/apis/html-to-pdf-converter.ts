import { apis } from '../../../model/by-mode.ts';

const offered = apis.pdfConverter;
export { offered as default, offered as 'module.exports' };
