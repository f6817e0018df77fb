import { isTestFile, literalsIn, type Literal, type Script } from './source-files.ts';

/** The names of steps and fields that a service's modules hold or put together, beyond its definitions. */
export interface NamesInCode {
  step(path: string): boolean;
  field(key: string): boolean;
  /** The modules that are not definitions. */
  code: string;
}

/** Where a step is defined, these say no more than its definition does. */
const DECLARATIONS = /\b(next|target|backLinks?|template|fields?|prereqs|value|step|section):("[^"]*"|\[[^\]]*\])/g;
const DEFINES_STEPS = /[{,]"\/[^"]*":\{/;
const DEFINES_FIELDS = /(^|\/)(fields|[\w-]*sections?)[/.]/;

const isObjectKey = ({ before, after }: Literal) => after === ':' && /[{,]$/.test(before);
/** `answers['x']` and `get('x')` neither ask for an answer nor lead anywhere. `fields['x']` takes a definition. */
const isLookUp = ({ before }: Literal) => /([\w)]\[|sessionModel\.get\(|require\()$/.test(before) && !/fields\w*\[$/i.test(before);
const trimmed = (text: string) => text.replace(/^\/|\/$/g, '');

/** A literal's segments, each as its fixed parts with holes between. Text that is added to has a hole there too. */
function patternsOf({ parts, before, after }: Literal): string[][] {
  const open = [...(before.endsWith('+') ? [''] : []), ...parts, ...(after === '+' ? [''] : [])];
  return open.join('\0').split(/[/?#]/).map((segment) => segment.split('\0')).filter((pattern) => pattern.length > 1);
}

/** Whether numbers and known words can fill a pattern's holes so as to spell the name. */
function spells(name: string, [fixed = '', ...rest]: string[], words: ReadonlySet<string>): boolean {
  if (!name.startsWith(fixed)) return false;
  if (!rest.length) return name === fixed;
  const left = name.slice(fixed.length);
  for (let length = 1; length <= left.length; length++) {
    const word = left.slice(0, length);
    if ((words.has(word) || /^\d+$/.test(word)) && spells(left.slice(length), rest, words)) return true;
  }
  return false;
}

function wordsIn(literals: readonly Literal[]): Set<string> {
  return new Set(literals.filter(({ parts }) => parts.length === 1).map(({ parts }) => trimmed(parts.join(''))));
}

/** `fields` are the keys that steps ask for. A step is often named after one, so such a bare name says nothing. */
export function namesInCode(scripts: readonly Script[], fields: ReadonlySet<string>): NamesInCode {
  const modules = scripts.filter(({ path }) => !isTestFile(path)).map(({ path, code }) => {
    const isRoute = DEFINES_STEPS.test(code);
    const own = isRoute ? code.replace(DECLARATIONS, '$1:0') : code;
    const literals = literalsIn(own).filter((literal) => !isObjectKey(literal) && !isLookUp(literal));
    const isDefinition = DEFINES_FIELDS.test(path) && !path.includes('behaviours/');
    return { code, isRoute, isDefinition, literals, words: wordsIn(literals) };
  });
  const working = modules.filter(({ isDefinition }) => !isDefinition);
  const everyWord = new Set(modules.flatMap(({ words }) => [...words]));
  const texts = working.flatMap(({ literals }) => literals.flatMap(({ parts }) => parts));
  const whole = new Set(texts);
  const segments = new Set(texts.flatMap((text) => [...text.matchAll(/\/([\w.-]+)/g)].map(([, segment]) => segment)));

  // `${a}-${b}` could spell almost anything, so it has only its own module's words.
  const patterns = working.flatMap(({ literals, words }) =>
    literals.flatMap(patternsOf).filter((pattern) => pattern.join('')).map((pattern) => ({
      pattern,
      words: /[a-z]{2}/i.test(pattern.join('')) ? everyWord : words,
    })),
  );
  const isSpelt = (name: string) => patterns.some(({ pattern, words }) => spells(name, pattern, words));

  return {
    step(path) {
      const name = trimmed(path);
      const isWritten = whole.has(path) || segments.has(name) || (whole.has(name) && !fields.has(name));
      return isWritten || isSpelt(name);
    },
    field: (key) => whole.has(key) || isSpelt(key),
    code: working.filter(({ isRoute }) => !isRoute).map(({ code }) => code).join('\n'),
  };
}
