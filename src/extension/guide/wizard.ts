import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { starterPath, starterText, writeNewConfig } from '../../config/starter';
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
  return { text: replay(asker.text), one: replay(asker.one), several: replay(asker.several), file: replay(asker.file) };
}

async function interview(data: string, path: string): Promise<string | undefined> {
  const answers: unknown[] = [];
  const asker = editorAsker(() => answers.length > 0);
  for (;;) {
    try {
      return await starterText({ data, path }, replaying(answers, asker));
    } catch (error) {
      if (!(error instanceof Left)) throw error;
      if (!error.backwards) return undefined;
      answers.pop();
    }
  }
}

export async function newSelection(_: Services, target: Target): Promise<void> {
  const uri = (target.uri && (await dataFileOf(target.uri))) ?? (await pickDataFile('Which file holds the people?'));
  if (!uri) return;
  const data = pathOf(uri);
  let ordinal = 1;
  while (existsSync(starterPath(data, ordinal))) ordinal++;
  const path = starterPath(data, ordinal);
  const text = await interview(data, path);
  if (text === undefined) return;
  await writeNewConfig(path, text);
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
