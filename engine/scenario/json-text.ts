import { getLocation, type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, type InputProblem, problemAt } from '../input-error.js';
import { shown } from './fields.js';

const EXPECTED: Record<string, string> = {
  PropertyNameExpected: 'a key in double quotes',
  ValueExpected: 'a value',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma',
  CloseBraceExpected: 'a closing }',
  CloseBracketExpected: 'a closing ]',
  EndOfFileExpected: 'the end of the file',
};

function causeOf(code: ParseErrorCode, token: string): string {
  if (/^-?(?:NaN|Infinity)/.test(token)) return `must be a finite number, not ${token}`;
  const expected = EXPECTED[printParseErrorCode(code)];
  if (!expected) return `${shown(token)} is not valid JSON`;
  return `not valid JSON: expected ${expected}, but ${token ? `found ${shown(token)}` : 'the file ends here'}`;
}

/** JSON.parse does not say where it stopped in terms that people can use, so a second parser looks for the place. */
function firstSyntaxProblem(text: string): InputProblem {
  const onError = (code: ParseErrorCode, offset: number, length: number, line: number, column: number): never => {
    const token = text.slice(offset, offset + length);
    const at = `line ${line + 1}, column ${column + 1}`;
    const cause = causeOf(code, token === '-' ? (/^-\w*/.exec(text.slice(offset, offset + 20))?.[0] ?? '') : token);
    const path = getLocation(text, offset).path.filter((key) => key !== '');
    throw new InputError([path.length > 0 ? problemAt(path, cause, at) : { path, place: at, cause }]);
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error instanceof InputError) return error.problems[0];
  }
  return problemAt([], 'this is not valid JSON');
}

/** Parses JSON, with or without a byte-order mark. Throws an InputError with the line, column and path of a slip. */
export function parseJsonText(text: string): unknown {
  const bare = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(bare);
  } catch {
    throw new InputError([bare.trim() === '' ? problemAt([], 'the file is empty') : firstSyntaxProblem(bare)]);
  }
}

/** A key that valid JSON gives twice at its top level. JSON.parse would keep the second value without a word. */
export function repeatedKey(text: string): string | undefined {
  const seen = new Set<string>();
  let repeated: string | undefined;
  visit(text, {
    onObjectProperty(key, _offset, _length, _line, _column, path) {
      if (path().length === 0 && seen.size === seen.add(key).size) repeated ??= key;
    },
  });
  return repeated;
}
