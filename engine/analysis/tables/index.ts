/** An analysis as tables of text, for the command line, the window and reports. They import no library. */
export { agreementTable } from './agreement-table';
export * from './account-tables';
export * from './point-tables';
export * from './run-tables';
export * from './settings-table';
export { leftOutNotes, marked, type Table } from './table';
