import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { starterConfig, starterPath, writeNewConfig, type NewConfig } from '../../config/starter';
import type { Asker } from '../../problems/interview';
import { dataFileOf, pickDataFile } from '../files';
import { inform } from '../notify';
import { pathOf } from '../pick';
import type { Services, Target } from '../services';
import { editorAsker, Left } from './questions';

/** Gives the answers so far again, and asks from there on. Going back is then starting over with one answer fewer. */
function replaying(answers: unknown[], asker: Asker): Asker {
  let position = 0;
  const replay =
    <Question, Answer>(ask: (question: Question) => Promise<Answer>) =>
    async (question: Question): Promise<Answer> =>
      (answers[position++] ??= await ask(question)) as Answer;
  const { text, one, several, file, search, box } = asker;
  return {
    text: replay(text),
    one: replay(one),
    several: replay(several),
    file: replay(file),
    search: replay(search),
    box: box && replay(box),
  };
}

async function interview({ pages }: Services, data: string, path: string): Promise<NewConfig | undefined> {
  const answers: unknown[] = [];
  const asker = editorAsker(
    () => answers.length > 0,
    async (proposal) => (await pages.askBox(proposal)) ?? Promise.reject(new Left(true)),
  );
  for (;;) {
    try {
      return await starterConfig({ data, path }, replaying(answers, asker));
    } catch (error) {
      if (!(error instanceof Left)) throw error;
      if (!error.backwards) return undefined;
      answers.pop();
    }
  }
}

export async function newSelection(services: Services, target: Target): Promise<void> {
  const uri = (target.uri && (await dataFileOf(target.uri))) ?? (await pickDataFile('Which file holds the people?'));
  if (!uri) return;
  const data = pathOf(uri);
  let ordinal = 1;
  while (existsSync(starterPath(data, ordinal))) ordinal++;
  const path = starterPath(data, ordinal);
  const config = await interview(services, data, path);
  if (!config) return;
  await writeNewConfig(path, config);
  await vscode.window.showTextDocument(vscode.Uri.file(path), { preview: false });
  const next = (name: string) => () =>
    vscode.commands.executeCommand(`privateSelection.${name}`, vscode.Uri.file(path));
  inform(
    'Your config is ready. A run spends privacy budget for good, so try the two free steps first. All three are also above its first line.',
    {
      'Check the data': next('inspect'),
      Preview: next('preview'),
      Run: next('run'),
    },
  );
}
