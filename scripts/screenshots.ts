// Makes the pictures in docs/images from a real VS Code: `npm run screenshots [-- FOLDER [THEME [OUT]]]`.
// It shows the sample city, or else FOLDER's first config. That is run on a copy with a store of its own, which is
// outside every budget: give it only public data.
import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_SUFFIX } from '../src/config/load';
import { LEDGER_SUFFIX } from '../src/ledger';
import { writeSample } from '../src/sample';
import { launch, type Editor } from '../test/editor/driver/launch';
import { newProfile } from '../test/editor/driver/profile';
import { setup as writeVsix } from '../test/editor/driver/vsix';
import { installChromium } from './host/chromium.mjs';
import { installAndBuild, main } from './tools.mjs';

const [source, theme = 'Default Dark Modern', out] = process.argv.slice(2);
const typed = (file: string) => path.resolve(process.env.INIT_CWD ?? '.', file);

await main(async () => {
  installAndBuild();
  installChromium();
  await writeVsix();
  const profile = newProfile({ 'workbench.colorTheme': theme, 'breadcrumbs.enabled': false });
  const folder = profile.at(source ? path.basename(typed(source)) : 'sample-city');
  let editor: Editor | undefined;
  try {
    if (source) fs.cpSync(typed(source), folder, { recursive: true, filter: (file) => !file.endsWith(LEDGER_SUFFIX) });
    else await writeSample(folder);
    const config = fs.readdirSync(folder).find((name) => name.endsWith(CONFIG_SUFFIX));
    if (!config) throw new Error(`${source} holds no *${CONFIG_SUFFIX} file.`);
    editor = await launch(profile, { open: folder, viewport: { width: 1440, height: 960 } });
    await tour(editor, config, out ? typed(out) : 'docs/images');
  } finally {
    await editor?.close();
    profile.remove();
  }
});

async function tour(editor: Editor, config: string, images: string) {
  const shoot = async (name: string) => {
    await editor.page.waitForTimeout(1500);
    await editor.screenshot(path.join(images, `${name}.png`));
    console.log(path.join(images, `${name}.png`));
  };
  await editor.openFile(config);
  await editor.command('Private Selection: Focus on Budgets View');
  await editor.command('Private Selection: Run private selection');
  await editor.pick('What is one person', 'Each row is one person');
  await editor.type('Total ε', '3');
  await editor.answer('Spend and run');
  await editor.webview().getByRole('table', { name: 'Selection' }).waitFor();
  await editor.command('Notifications: Clear All Notifications');
  await editor.page.mouse.move(0, 0);
  await shoot('result');
  const plan = editor.webview().getByRole('button', { name: 'Plan for free' });
  if (await plan.count()) {
    await plan.click();
    await editor.webview().getByRole('button', { name: /^Pin/ }).first().click();
    await editor.webview().getByRole('spinbutton').first().fill('12');
    await editor.page.mouse.move(0, 0);
    await shoot('plan');
  }

  await editor.command('View: Close All Editor Groups');
  await editor.openFile(config);
  await editor.hover('"epsilon"');
  await shoot('config');
  await editor.command('Private Selection: Preview on simulated people');
  await editor
    .webview()
    .getByText(/smallest.* serves|None of these/)
    .last()
    .waitFor();
  await editor.page.mouse.move(0, 0);
  await shoot('preview');
}
