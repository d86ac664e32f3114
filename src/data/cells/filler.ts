import { foldName } from '../names';
import { ALWAYS_DECIMAL, parseNumber } from './number';
import { isMissing } from './text';

const TOTAL_WORDS = [
  ...['total', 'totals', 'grand total', 'subtotal', 'sum', 'summe', 'gesamt', 'gesamtergebnis', 'insgesamt'],
  ...['totale', 'totaal', 'totalt', 'total général', 'total general', 'suma', 'razem', 'итого', 'всего'],
  ...['合計', '合计', '总计', '總計', '총계', '합계'],
];

/** Why a line is nobody's record. */
export const FILLER = {
  header: 'repeats the header',
  total: 'is a total row',
  survey: "is a further header row of a survey's export",
};

const IMPORT_ID = /^\{ ?["']ImportId["']/;
/** Qualtrics' own columns, whose names its second header row spells out. */
const QUALTRICS_NAME = /^(startdate|enddate|recordeddate|responseid)$/;
const SURVEY_MONKEY_LABELS = ['response', 'open-ended response'];
const SURVEY_OPENINGS = [
  'start date',
  'end date',
  'recorded date',
  'response id',
  'responseid',
  ...SURVEY_MONKEY_LABELS,
];

const squashed = (text: string): string => text.toLowerCase().replace(/[ _]/g, '');

const isFigure = (cell: string): boolean =>
  isMissing(cell) || !Number.isNaN(parseNumber(cell.replace(/ ?%$/, ''), ALWAYS_DECIMAL));

/** Qualtrics' last header row, which holds `{"ImportId":"QID1"}` for each question. */
export function isImportRow(cells: readonly string[]): boolean {
  return 2 * cells.filter((cell) => IMPORT_ID.test(cell)).length > cells.length;
}

/** What SurveyMonkey writes below a question that has one column, where others have an option's text. */
export const isPlainResponse = (cell: string): boolean => SURVEY_MONKEY_LABELS.includes(cell.toLowerCase());

/** Whether a row is empty where SurveyMonkey gives every person two ids and a date. */
function lacksRespondent(cells: readonly string[], columns: readonly string[]): boolean {
  const find = (id: string): number => columns.findIndex((name) => squashed(name) === id);
  return ['respondentid', 'collectorid'].every((id) => find(id) >= 0 && !cells[find(id)]) && !cells[find('startdate')];
}

/** SurveyMonkey's second header row. The ids may have been erased from every row, so it must show another sign too. */
export function isOptionsRow(cells: readonly string[], questions: readonly string[]): boolean {
  if (!lacksRespondent(cells, questions)) return false;
  const unnamed = cells.filter((_, column) => !questions[column]);
  return cells.some(isPlainResponse) || (unnamed.length > 0 && !unnamed.includes(''));
}

function isSurveyHeader(cells: readonly string[], columns: readonly string[]): boolean {
  if (isImportRow(cells) || (cells.some(isPlainResponse) && lacksRespondent(cells, columns))) return true;
  const filled = cells.filter((cell) => cell !== '');
  if (filled.includes('Open-Ended Response') || (filled.length > 1 && filled.every((cell) => cell === 'Response')))
    return true;
  // The older layout numbers its columns in the first row.
  if (columns[0] === 'V1' && cells[0] === 'ResponseID') return true;
  return columns.some((name, i) => QUALTRICS_NAME.test(squashed(name)) && squashed(cells[i] ?? '') === squashed(name));
}

/** Tells, from a row and the header alone, why it is no record: one of `FILLER`, or '' for an empty row. */
export function fillerReason(cells: readonly string[], columns: readonly string[]): string | undefined {
  const first = cells.findIndex((cell) => cell !== '');
  if (first < 0) return '';
  if (columns.every((name, index) => name === cells[index])) return FILLER.header;
  if (columns.length > 1 && columns.every((name, index) => foldName(name) === foldName(cells[index] ?? '')))
    return FILLER.header;
  const label = foldName(cells[first]).replace(/ ?:$/, '');
  if (columns.length > 1 && TOTAL_WORDS.includes(label) && cells.slice(first + 1).every(isFigure)) return FILLER.total;
  return isSurveyHeader(cells, columns) ? FILLER.survey : undefined;
}

/** The words with which a line of filler can start, unless its first cell is empty. */
export const fillerOpenings = (columns: readonly string[]): string[] => [
  ...columns.slice(0, 1),
  ...TOTAL_WORDS,
  ...SURVEY_OPENINGS,
  ...['{"', "{'", '{ '],
];

/** Makes a test of whether a row that starts with a cell needs a look by `fillerReason`. */
export function mayBeFiller(columns: readonly string[]): (first: string) => boolean {
  const words = new Set(['', ...fillerOpenings(columns).map((word) => word.toLowerCase().replace(/ ?:$/, ''))]);
  return (first) => words.has(first.toLowerCase().replace(/ ?:$/, '')) || IMPORT_ID.test(first);
}
