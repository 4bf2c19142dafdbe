export type { Account } from './account';
export { importFile } from './import-file';
export type { ImportedExperiment, ImportOutcome, ImportRequest } from './imported';
export { loadInput, type LoadedInput } from './load-input';
export { flagOf, IMPORT_OPTIONS, labelOf, type ImportOptions, type OptionDeclaration } from './options';
export { pairFiles } from './pair-files';
export { saveImport } from './save-import';
export type { Content, OnProgress, SourceFile } from './source';
export { decodeText, type Decoding } from './text/decode';
