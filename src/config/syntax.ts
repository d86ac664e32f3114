import { getNodePath, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import type { Fault } from '../faults';

const CURES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON. Put names and text in double quotes.',
  InvalidNumberFormat: 'This is not a number. Write it as 0.5 or 1e-6.',
  UnexpectedEndOfNumber: 'This number is unfinished. Write it as 0.5 or 1e-6.',
  PropertyNameExpected: 'A key in double quotes should come here.',
  ValueExpected: 'A value should come here.',
  ColonExpected: 'A colon is missing before this.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'Nothing may follow the closing }.',
  UnexpectedEndOfComment: 'This comment has no closing */.',
  UnexpectedEndOfString: 'This text has no closing quote.',
  InvalidCharacter: 'This text holds a control character. Write a tab as \\t.',
};
const BAD_ESCAPE = 'A backslash starts an escape in JSON. Write paths with /.';

/** JSON lets the last of two equal keys win, which would hide a second "epsilon". */
function repeatedKeys(node: Node): Fault[] {
  const seen = new Set<string>();
  return (node.children ?? []).flatMap((child) => {
    if (child.type !== 'property') return repeatedKeys(child);
    const [name] = child.children as [Node];
    const again = seen.has(name.value);
    seen.add(name.value);
    if (!again) return repeatedKeys(child);
    const message = `${JSON.stringify(name.value)} is given twice. Remove one.`;
    return [{ message, key: getNodePath(name), syntax: { offset: name.offset, length: name.length } }];
  });
}

/** Only the first parse error, since the others mostly follow from it. */
export function syntaxFaults(tree: Node | undefined, [first]: ParseError[]): Fault[] {
  if (!first) return tree ? repeatedKeys(tree) : [];
  const { error, offset, length } = first;
  return [{ message: CURES[printParseErrorCode(error)] ?? BAD_ESCAPE, key: [], syntax: { offset, length } }];
}
