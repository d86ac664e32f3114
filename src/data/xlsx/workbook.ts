import { basename, posix } from 'node:path';
import { InputError } from '../../errors';
import { READ_LIMITS } from '../limits';
import { readWholePart } from './archive';

export interface Sheet {
  name: string;
  part: string;
  isHidden: boolean;
}

export interface Workbook {
  path: string;
  sheets: Sheet[];
  /** The texts that cells refer to by number. */
  texts: string[];
  stylesPart?: string;
  /** Whether its days count from 1904, as on old Macs, and not from 1900. */
  is1904: boolean;
  /** Whether its writer left the formulas for Excel to work out. */
  isUncalculated: boolean;
}

/** Gathers the text of a cell or a shared string, without the readings that Japanese Excel keeps beside it. */
export class CellText {
  private value = '';
  private isInText = false;
  private isInReading = false;

  open(tag: string): void {
    this.isInReading ||= tag === 'rPh';
    this.isInText = (tag === 't' || tag === 'v') && !this.isInReading;
  }

  add(text: string): void {
    if (this.isInText && this.value.length <= READ_LIMITS.rowBytes) this.value += text;
  }

  close(tag: string): void {
    this.isInText = false;
    this.isInReading &&= tag !== 'rPh';
  }

  take(): string {
    const { value } = this;
    this.value = '';
    return value.replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

async function readTexts(path: string, part: string): Promise<string[]> {
  const texts: string[] = [];
  const text = new CellText();
  await readWholePart(path, part, {
    open: (tag) => text.open(tag),
    text: (piece) => text.add(piece),
    close: (tag) => (tag === 'si' ? texts.push(text.take()) : text.close(tag)),
  });
  return texts;
}

/** The parts that a part links to. That of the empty name stands for the whole archive. */
async function linksOf(path: string, from: string): Promise<{ id: string; kind: string; part: string }[]> {
  const links: { id: string; kind: string; part: string }[] = [];
  const { dir, base } = posix.parse(from);
  await readWholePart(path, posix.join(dir, '_rels', `${base}.rels`), {
    open(_tag, { Id: id, Type = '', Target = '' }) {
      links.push({ id, kind: posix.basename(Type), part: posix.resolve('/', dir, Target).slice(1) });
    },
  });
  return links;
}

export const isTrue = (attribute?: string): boolean => attribute === '1' || attribute?.toLowerCase() === 'true';

export async function readWorkbook(path: string): Promise<Workbook> {
  const main = (await linksOf(path, '')).find(({ kind }) => kind === 'officeDocument')?.part ?? 'xl/workbook.xml';
  const links = await linksOf(path, main);
  const partOf = (wanted: string) => links.find(({ kind }) => kind === wanted)?.part;
  const workbook = { path, sheets: [] as Sheet[], stylesPart: partOf('styles'), is1904: false, isUncalculated: false };
  // An .xlsb workbook has the same links, to parts that are no XML.
  if (main.endsWith('.xml')) {
    await readWholePart(path, main, {
      open(tag, attributes) {
        if (tag === 'workbookPr') workbook.is1904 ||= isTrue(attributes.date1904);
        if (tag === 'calcPr') workbook.isUncalculated = isTrue(attributes.fullCalcOnLoad);
        if (tag !== 'sheet') return;
        const { name, state = 'visible' } = attributes;
        const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
        const part = links.find((link) => link.id === id && link.kind === 'worksheet')?.part;
        if (name && part) workbook.sheets.push({ name, part, isHidden: state !== 'visible' });
      },
    });
  }
  if (workbook.sheets.length === 0) {
    throw new InputError(
      `${basename(path)} is a ZIP archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.`,
    );
  }
  return { ...workbook, texts: await readTexts(path, partOf('sharedStrings') ?? 'xl/sharedStrings.xml') };
}

/** The numbers of Excel's own formats that show a day, with those of East Asian editions. */
const DATE_FORMATS = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58];

/** For each style of cell, whether it shows a number as a date. */
export async function readDateStyles({ path, stylesPart }: Workbook): Promise<boolean[]> {
  const formats = new Map(DATE_FORMATS.map((id) => [id, true]));
  const styles: boolean[] = [];
  let isInStyles = false;
  if (stylesPart === undefined) return styles;
  await readWholePart(path, stylesPart, {
    open(tag, { numFmtId, formatCode = '' }) {
      if (tag === 'numFmt')
        formats.set(Number(numFmtId), /[dy]/i.test(formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')));
      if (tag === 'xf' && isInStyles) styles.push(formats.get(Number(numFmtId)) ?? false);
      isInStyles ||= tag === 'cellXfs';
    },
    close: (tag) => (isInStyles &&= tag !== 'cellXfs'),
  });
  return styles;
}
