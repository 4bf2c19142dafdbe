export { checkAgainstInputs } from './check-inputs';
export type { JsonSchema } from './forms';
export { experimentJsonSchema } from './json-schema';
export { OP_NAMES, OPS, type OpInfo } from './ops';
export { parseExperiment } from './parse';
export { formatQuantity, parseQuantity, readQuantity, type Dimension, type Quantity } from './quantity';
export { COST_KEYS, PAGER_KEYS, SYSTEM_KEYS } from './system';
export { parseSettings } from './written-value';
