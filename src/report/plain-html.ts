// HTML that needs no script: the privacy statement, and the report as it shows without JavaScript.
import type { Result } from '../release/result';
import { describeFilter } from './filter';
import type { StatementSection } from './statement';
import { remarksOn, tablesOf, type TextTable } from './tables';

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const PLAIN_STYLE = `
.plain { font: 15px/1.45 system-ui, sans-serif; max-width: 46em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
.plain h1 { font-size: 1.6em; margin: 0 0 0.6em; }
.plain h2 { font-size: 1.05em; margin: 1.3em 0 0.3em; padding-bottom: 0.2em; border-bottom: 1px solid #8886; }
.plain h3 { font-size: 1em; margin: 0.9em 0 0; }
.plain p, .plain ul { margin: 0.3em 0; }
.plain ul { padding-left: 1.4em; }
.plain table + p { margin-top: 1em; }
.plain table { border-collapse: collapse; width: auto; }
.plain th, .plain td { padding: 0.15em 1.4em 0.15em 0; text-align: left; white-space: normal; overflow-wrap: break-word; font-variant-numeric: tabular-nums; }
@media print { .plain { font-size: 10.5pt; margin: 0 auto; } }`;

const element = (name: string, text: string | number): string => `<${name}>${escapeHtml(String(text))}</${name}>`;

function sectionHtml({ heading, lines, isList }: StatementSection, level: string): string {
  const body = isList ? `<ul>${lines.map((line) => element('li', line)).join('')}</ul>` : element('p', lines.join(' '));
  return element(level, heading) + body;
}

function tableHtml({ title, heading, rows }: TextTable): string {
  const row = (cells: (string | number)[], name: string): string =>
    `<tr>${cells.map((cell) => element(name, cell)).join('')}</tr>`;
  return `${element('h2', title)}<table>${row(heading, 'th')}${rows.map((cells) => row(cells, 'td')).join('\n')}</table>`;
}

const article = (title: string, parts: string[]): string =>
  `<article class="plain">\n${[element('h1', title), ...parts].join('\n')}\n</article>`;

export const statementHtml = (title: string, sections: StatementSection[]): string =>
  article(
    title,
    sections.map((section) => sectionHtml(section, 'h2')),
  );

export function resultHtml(title: string, result: Result, sections: StatementSection[], config?: unknown): string {
  const filter = describeFilter(config);
  const standing = [
    !result.private && 'Not private: the data was declared public.',
    result.estimated &&
      `A free answer: its figures are estimated from what run ${result.reuses} released, not measured.`,
    filter && `Only rows where ${filter}.`,
  ].filter((line) => typeof line === 'string');
  return article(title, [
    ...standing.map((line) => `<p>${element('strong', line)}</p>`),
    element('p', 'With JavaScript this file also shows its pictures. It needs no network.'),
    ...tablesOf(result).map(tableHtml),
    ...remarksOn(result).map((line) => element('p', line)),
    element('h2', 'Privacy statement'),
    ...sections.map((section) => sectionHtml(section, 'h3')),
  ]);
}
