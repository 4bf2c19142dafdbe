/** Turns figures into a document. Free of Node and the DOM, so that the window can bundle it. */
export * from './document';
export * from './premises';
export * from './verdicts';
export * from './account/blocks';
export * from './gate';
export { agreementTable } from './incident/agreement-table';
export { survivalAnswer } from './incident/survival-answer';
export * from './result';
