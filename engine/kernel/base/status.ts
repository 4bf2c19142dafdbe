export type Status =
  | 'ZX_OK'
  | 'ZX_ERR_ACCESS_DENIED'
  | 'ZX_ERR_ALREADY_EXISTS'
  | 'ZX_ERR_BAD_STATE'
  | 'ZX_ERR_BUFFER_TOO_SMALL'
  | 'ZX_ERR_INVALID_ARGS'
  | 'ZX_ERR_IO'
  | 'ZX_ERR_IO_DATA_INTEGRITY'
  | 'ZX_ERR_NOT_FOUND'
  | 'ZX_ERR_NOT_SUPPORTED'
  | 'ZX_ERR_NO_MEMORY'
  | 'ZX_ERR_NO_RESOURCES'
  | 'ZX_ERR_NO_SPACE'
  | 'ZX_ERR_OUT_OF_RANGE'
  | 'ZX_ERR_TIMED_OUT'
  | 'ZX_ERR_UNAVAILABLE';

export const OK = 'ZX_OK';

/** A new object, or why there is none. */
export type Created<T extends object> = T | Status;

/** The errors with which a pager may fail a request (PG-4). */
export const PAGER_ERRORS: readonly Status[] = [
  'ZX_ERR_IO',
  'ZX_ERR_IO_DATA_INTEGRITY',
  'ZX_ERR_BAD_STATE',
  'ZX_ERR_NO_SPACE',
  'ZX_ERR_BUFFER_TOO_SMALL',
];
