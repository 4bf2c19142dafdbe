import { useRouter } from 'vue-router';
import { useNoticeStore } from '../common/notice-store';
import { useEditorActions } from '../editor/editor-actions';
import { useImportStore } from '../import/import-store';
import { useAppearanceStore } from './appearance-store';
import { onCommand } from './commands';

/** The commands that work everywhere, and for the others, which a view takes over, where to use them. */
export function useGlobalCommands(): void {
  const router = useRouter();
  const editor = useEditorActions();
  const importer = useImportStore();
  const appearance = useAppearanceStore();
  const { tell } = useNoticeStore();

  onCommand('new', editor.create);
  onCommand('open', importer.openExperiment);
  onCommand('import', importer.choose);
  onCommand('go-experiments', () => router.push('/experiments'));
  onCommand('go-runs', () => router.push('/runs'));
  onCommand('go-queue', () => router.push('/queue'));
  onCommand('help', () => router.push('/help'));
  onCommand('theme', () => (appearance.choice = appearance.theme === 'dark' ? 'light' : 'dark'));

  onCommand('export', () => tell('Open a run, or select some saved runs, to export them'));
  for (const command of ['save', 'save-as', 'duplicate', 'run', 'find'] as const) {
    onCommand(command, () => tell('That command is for an experiment in the editor'));
  }
}
