/** Electron's entry when the command line wants a PDF: prints the last argument but one into the last. */
import { readFile, writeFile } from 'node:fs/promises';
import { app } from 'electron';
import { exitWithParent } from './parent';
import { printPdf } from './print-pdf';
import { confinePages } from './security';

const [htmlPath, pdfPath] = process.argv.slice(-2);

exitWithParent();
confinePages();
app.disableHardwareAcceleration();
app.dock?.hide();
// By default Electron would quit with the hidden window, before the file is written.
app.on('window-all-closed', () => undefined);
app
  .whenReady()
  .then(async () => writeFile(pdfPath, await printPdf(await readFile(htmlPath, 'utf8'))))
  .then(
    () => app.exit(0),
    (error: Error) => {
      console.error(error.message);
      app.exit(1);
    },
  );
