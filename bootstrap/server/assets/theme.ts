import { darken, lighten } from '../../config/colours.ts';

const withColours = (css: string, colours: Record<string, string>) => css.replace(/#[\da-f]{6}\b/gi, (found) => colours[found.toLowerCase()] ?? found);

/**
 * A stylesheet without what is reserved for GOV.UK: its font, crest and brand colours. It edits the prebuilt CSS,
 * so there is no Sass to compile. The colours for errors, success and focus carry meaning, and stay.
 */
export function unbranded(css: string, colour: string): string {
  const blues = {
    '#1d70b8': colour,
    '#1a65a6': colour,
    '#0f385c': darken(colour, 0.5),
    '#8eb8dc': lighten(colour, 0.5),
    '#d2e2f1': lighten(colour, 0.8),
    '#f4f8fb': lighten(colour, 0.95),
    '#00ffe0': '#fff',
  };
  const buttonGreens = { '#0f7a52': colour, '#0b5c3e': darken(colour, 0.25), '#083d29': darken(colour, 0.5) };
  return withColours(css, blues)
    .replace(/\/\*![^*]*gov\.uk[^*]*\*\/|@font-face\s*\{[^}]*\}/g, '')
    .replace(/["']?GDS Transport["']?(,\s*arial)?/g, 'arial')
    .replace(/[\w-]+:url\([^)]*govuk-crest[^)]*\);?/g, '')
    .replace(/\.govuk-button[^{}]*\{[^{}]*\}/g, (rule) => withColours(rule, buttonGreens));
}
