import * as vscode from 'vscode';
import type { Account } from '../../ledger';
import { amountRule, exceeds, parsePrivacyAmount, type Amount, type Cost } from '../../privacy/amount';
import { formatAmount, suspicionAfter } from '../../report/words';
import { plain } from '../text';
import { SYMBOL } from '../views/words';

const EXPLANATION = {
  epsilon:
    'ε limits how much all results together can reveal about any one person: smaller is safer, and each run uses some up.',
  delta:
    'δ is roughly the chance that the guarantee fails: keep it far below 1/people. Only "gumbel" and "laplace" use it.',
};

const meaningOf = (name: keyof Cost, total: Amount): string =>
  name === 'delta'
    ? EXPLANATION.delta
    : `${EXPLANATION.epsilon} With ${formatAmount(total)} spent, a 50% suspicion about someone can rise to ${suspicionAfter(total)}.`;

const ruleOf = (name: keyof Cost): string => `${amountRule(name)}, written with a point: 0.5.`;

export function askText(
  title: string,
  prompt: string,
  options: vscode.InputBoxOptions = {},
): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: plain(title),
    prompt: plain(prompt),
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() ? undefined : plain(`${prompt} It cannot be empty.`)),
    ...options,
  });
}

/** Asks for a total, and says while the user types what it would mean. */
export async function askAmount(
  name: keyof Cost,
  { name: file, spent }: Pick<Account, 'name' | 'spent'>,
  proposal: Amount,
  why = '',
): Promise<Amount | undefined> {
  const validateInput = (text: string): string | vscode.InputBoxValidationMessage | undefined => {
    const amount = parsePrivacyAmount(name, text);
    if (amount === undefined) return ruleOf(name);
    if (exceeds(spent[name], amount)) return `It cannot go below what is spent: ${formatAmount(spent[name])}.`;
    if (name === 'delta') return undefined;
    const { Info, Warning } = vscode.InputBoxValidationSeverity;
    return {
      message: meaningOf(name, amount),
      severity: Number(amount) < 10 ? Info : Warning,
    };
  };
  const title = `Total ${SYMBOL[name]} for ${file}`;
  const text = await askText(title, `${meaningOf(name, proposal)} ${why}`.trim(), {
    value: formatAmount(proposal),
    validateInput,
  });
  return text === undefined ? undefined : parsePrivacyAmount(name, text);
}

/** Asks how much another tool has spent. */
export async function askSpent(name: keyof Cost, file: string): Promise<Amount | undefined> {
  const prompt =
    name === 'epsilon'
      ? 'Its ε for a whole person, over all that it released about them.'
      : 'Leave 0 if its guarantee has no δ.';
  const text = await askText(`${SYMBOL[name]} that another tool spent on the people in ${file}`, prompt, {
    value: name === 'delta' ? '0' : '',
    validateInput: (text) => (parsePrivacyAmount(name, text) === undefined ? ruleOf(name) : undefined),
  });
  return text === undefined ? undefined : parsePrivacyAmount(name, text);
}

export const askReason = (title: string): Thenable<string | undefined> =>
  askText(title, 'The ledger keeps the reason, and anyone who gets the ledger can read it.');
