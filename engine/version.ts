/** Saved with every run. Raise it whenever the same experiment and seed can give another result. */
export const ENGINE_VERSION = '1.0.0';
