/** Saved with every run. Raise it whenever the same experiment and seed can give another result. */
export const ENGINE_VERSION = '2.1.0';

/** Put in by the build and by Vitest, from `main/engine-fingerprint.ts`. */
declare const BUILT_ENGINE_FINGERPRINT: string;

/** Which engine made a run. */
export interface EngineIdentity {
  engineVersion: string;
  /** Of the source that decides a trial. The first release saved none. */
  engineFingerprint?: string | null;
}

export const FINGERPRINT_DIGITS = 12;

export const thisEngine = (): { engineVersion: string; engineFingerprint: string } => ({
  engineVersion: ENGINE_VERSION,
  engineFingerprint: BUILT_ENGINE_FINGERPRINT,
});

/** Such as `1.0.0+3fa9c2d417be`. Two runs are of one engine exactly when these are equal. */
export const engineName = ({ engineVersion, engineFingerprint }: EngineIdentity): string =>
  engineFingerprint ? `${engineVersion}+${engineFingerprint}` : engineVersion;

export function engineNamed(name: string): Required<EngineIdentity> {
  const parts = new RegExp(`^(.*)\\+([0-9a-f]{${FINGERPRINT_DIGITS}})$`, 's').exec(name);
  return { engineVersion: parts?.[1] ?? name, engineFingerprint: parts?.[2] ?? null };
}

export const isThisEngine = (engine: EngineIdentity): boolean =>
  engineName(engine) === engineName(thisEngine());
