/** Fuses are switches in Electron's binary that no flag or variable can undo. */
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';

export async function setFuses(binaryOrBundle: string): Promise<void> {
  await flipFuses(binaryOrBundle, {
    version: FuseVersion.V1,
    // macOS will not start a binary that has changed since it was signed.
    resetAdHocDarwinSignature: process.platform === 'darwin',
    // The `vmolab` command is Electron run as Node.
    [FuseV1Options.RunAsNode]: true,
    // The app has no cookies, and this would ask for the user's keychain.
    [FuseV1Options.EnableCookieEncryption]: false,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
    [FuseV1Options.EnableNodeCliInspectArguments]: false,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
    [FuseV1Options.OnlyLoadAppFromAsar]: true,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  });
}
