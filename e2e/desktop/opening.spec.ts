/** Files that come from outside the window: from a command line, or from the system's "Open with". */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { SMALL } from '../../main/cli/testing/experiments';
import { labEnvironment, PROJECT_FOLDER } from '../../main/cli/testing/vmolab';
import { saveRun, tinyExperiment } from '../steps/experiments';
import { title } from '../steps/window';
import { expect, test } from '../support';

test('files open in the window that they start, and in one that is running', async ({ app }) => {
  const { id } = await saveRun(app, tinyExperiment());
  await app.cli('export', id, '--output', 'a run.json');
  await app.cli('delete', id);
  const page = await app.restart([join(app.folder, 'a run.json')]);
  await expect(title(page)).toHaveText('Tiny');

  // As macOS does it.
  await app.electron.evaluate(
    async ({ app }, path) => void app.emit('open-file', { preventDefault() {} }, path),
    app.writeFile('small.yaml', SMALL),
  );
  await expect(page).toHaveURL(/#\/editor/);
  await expect(page.getByRole('main')).toContainText('small.yaml');

  // A second start, from another folder, with a run that is saved already.
  const binary = await app.electron.evaluate(async () => process.execPath);
  const args = [
    '--no-sandbox',
    `--user-data-dir=${join(app.folder, 'profile')}`,
    PROJECT_FOLDER,
    'a run.json',
  ];
  const second = spawn(binary, args, { cwd: app.folder, env: labEnvironment(app.folder), stdio: 'ignore' });
  expect(await once(second, 'exit')).toEqual([0, null]);
  await expect(page).toHaveURL(new RegExp(`#/runs/${id}`));
  await expect(title(page)).toHaveText('Tiny');
});
