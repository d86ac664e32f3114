import { inline } from '../edit';
import { descriptionAt, namesColumn } from '../shape';

const WIDTH = 90;
const PREAMBLE =
  'All of this config is published with each result, but for the comments. So take nothing in it from the private rows: not their extremes, their count or their distinct values.';

function comment(text: string, indent: string): string[] {
  const words = new RegExp(`\\S.{0,${WIDTH - indent.length - 4}}(?=\\s|$)|\\S+`, 'g');
  return (text.match(words) ?? []).map((line) => `${indent}// ${line}`);
}

/** A list too long for its line gets a line for each entry, which is also easier to edit. */
function valueText(value: unknown, indent: string): string {
  const text = inline(value);
  if (!Array.isArray(value) || indent.length + text.length < WIDTH - 12) return text;
  return `[\n${value.map((entry) => `${indent}  ${inline(entry)}`).join(',\n')}\n${indent}]`;
}

/** A config as text. Each key has the schema's description above it, then the remark under its dotted name. */
export function commented(config: Record<string, unknown>, remarks: Record<string, string>): string {
  function block(object: object, parent: string[]): string {
    const indent = '  '.repeat(parent.length + 1);
    const entries = Object.entries(object).filter(([, value]) => value !== undefined);
    const parts = entries.map(([name, value]) => {
      const key = [...parent, name];
      const speaksForItself = value !== '' && namesColumn(config, key);
      const description = speaksForItself ? undefined : descriptionAt(config, key);
      const notes = [description, remarks[key.join('.')]].flatMap((note) => comment(note ?? '', indent));
      const text =
        parent.length === 0 && name !== 'where' && typeof value === 'object' && !Array.isArray(value)
          ? block(value, key)
          : valueText(value, indent);
      return [...notes, `${indent}${inline(name)}: ${text}`].join('\n');
    });
    return `{\n${parts.join(parent.length === 0 ? ',\n\n' : ',\n')}\n${indent.slice(2)}}`;
  }
  return [...comment(PREAMBLE, ''), block(config, []), ''].join('\n');
}
