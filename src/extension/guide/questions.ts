import * as vscode from 'vscode';
import { InputError } from '../../errors';
import type { Asker, Option, ChoiceQuestion, ListQuestion } from '../../problems/interview';
import { pickDataFile } from '../files';
import { showError } from '../notify';
import { pathOf } from '../pick';
import { plain } from '../text';

/** Thrown through the interview when the user leaves a question unanswered. */
export class Left {
  constructor(readonly backwards = false) {}
}

type Input = vscode.InputBox | vscode.QuickPick<vscode.QuickPickItem & Option>;

const itemOf = ({ value, label = value, detail }: Option) => ({
  value,
  label: plain(label),
  detail: detail && plain(detail),
});

/** Asks in the editor's quick input. */
export function editorAsker(canGoBack: () => boolean, box: Asker['box']): Asker {
  function answerOf<T>(input: Input, prompt: string, accept: () => T | undefined): Promise<T> {
    const [title, advice] = plain(prompt).split(/(?<=\?) (.*)/);
    Object.assign(input, 'items' in input ? { placeholder: advice } : { prompt: advice });
    // People look things up, on a map or in the file, while they answer.
    Object.assign(input, { title, ignoreFocusOut: true, buttons: canGoBack() ? [vscode.QuickInputButtons.Back] : [] });
    return new Promise<T>((resolve, reject) => {
      input.onDidTriggerButton(() => reject(new Left(true)));
      input.onDidHide(() => reject(new Left()));
      input.onDidAccept(() => {
        const answer = accept();
        if (answer !== undefined) resolve(answer);
      });
      input.show();
    }).finally(() => input.dispose());
  }

  function pick(question: ChoiceQuestion | ListQuestion, suggested: (string | undefined)[], many: boolean) {
    const { prompt, choices } = question;
    const isOptional = 'optional' in question && question.optional;
    const input = vscode.window.createQuickPick<vscode.QuickPickItem & Option>();
    input.canSelectMany = many;
    input.items = choices.map(itemOf);
    input[many ? 'selectedItems' : 'activeItems'] = input.items.filter(({ value }) => suggested.includes(value));
    if (!many && input.activeItems.length === 0) input.activeItems = input.items.slice(0, 1);
    const chosen = (): string[] =>
      input.items.filter((item) => input.selectedItems.includes(item)).map(({ value }) => value);
    return answerOf(input, prompt, () => (chosen().length > 0 || isOptional ? chosen() : undefined));
  }

  return {
    one: async (question) => (await pick(question, [question.suggested], false))[0],
    several: (question) => pick(question, question.suggested, true),
    text({ prompt, suggested = '', check }) {
      const input = vscode.window.createInputBox();
      input.value = suggested;
      input.onDidChangeValue(() => (input.validationMessage = undefined));
      return answerOf(input, prompt, () => {
        const fault = check(input.value);
        input.validationMessage = fault && plain(fault);
        return fault ? undefined : input.value;
      });
    },
    box,
    search({ prompt, find }) {
      const input = vscode.window.createQuickPick<vscode.QuickPickItem & Option>();
      // The editor's own filter and order would hide a name that was found despite an accent or a typo.
      Object.assign(input, { sortByLabel: false });
      input.onDidChangeValue(
        (text) => (input.items = find(text).map((choice) => ({ ...itemOf(choice), alwaysShow: true }))),
      );
      return answerOf(input, prompt, () => input.selectedItems[0]?.value);
    },
    async file({ prompt, except, check }) {
      for (;;) {
        const uri = await pickDataFile(prompt, except);
        if (!uri) throw new Left(true);
        const fault = await check(pathOf(uri));
        if (!fault) return pathOf(uri);
        showError(new InputError(fault));
      }
    },
  };
}
