declare module 'electron-installer-debian' {
  export default function createDeb(options: Record<string, unknown>): Promise<unknown>;
}
